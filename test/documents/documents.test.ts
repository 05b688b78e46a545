import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { claimThreeMonths, inventBook, LOAN } from '../back-office/invented-book.js';
import { startApp } from '../support/app.js';
import { runUntil } from '../support/book.js';
import { soutien } from '../support/command.js';
import { describeWithPoppler, pagesOf, textOf } from './pdf-text.js';

describeWithPoppler('the documents of an invented book', () => {
  let app, beforeTheLatePayment;
  const get = (path, options) => app.request('GET', `/v1/documents/${path}`, options);
  const read = async (path, options) => textOf((await get(path, options)).bytes);
  const expectAll = (text, ...parts) => parts.forEach((part) => expect(text).toContain(part));

  beforeAll(async () => {
    app = await startApp({ env: { SOUTIEN_LETTERHEAD: 'Fonds inventé|1, rue de l’Exemple' } });
    await inventBook(app);
    await claimThreeMonths(app);
    await app.record('payments', { reference: 'V1', collectorId: 'NORD', date: '1999-03-30', amount: '14292.00' });
    await runUntil(app, '1999-05-10');
    [{ position: beforeTheLatePayment }] = await app.query('SELECT max(position) AS position FROM events');
    await app.record('payments', { reference: 'V2', collectorId: 'SUD', date: '1999-04-20', amount: '1191.00' });
    const bill = { securityId: 'BTF', name: 'BTF inventé', class: 'treasury_bill', maturityDate: '2001-03-01' };
    await app.record('securities', bill);
    const purchase = { date: '1999-06-01', type: 'purchase', nominal: '500.00', amount: '483.00' };
    await app.record('placements', { reference: 'A1', securityId: 'BTF', ...purchase });
    await runUntil(app, '2000-12-31');
  });
  afterAll(() => app.close());

  it('the call notice gives the share, the deadline and the text that the transfer must bear', async () => {
    const { headers, bytes } = await get('call-notice/1999-endowment-2/SUD?asOf=1999-03-01');
    expect(headers).toMatchObject({
      'content-type': 'application/pdf',
      'content-disposition': 'attachment; filename="appel-1999-endowment-2-SUD.pdf"',
    });
    expect(pagesOf(bytes)).toHaveLength(1);
    expectAll(
      textOf(bytes),
      'Fonds inventé',
      'Le 1er mars 1999',
      'Cœur de Méditerranée',
      'appel de 4 764,00 €',
      '(poids de 1 sur 4) 1 191,00 €',
      'À verser au plus tard le 30 juin 1999',
      'Libellé à reproduire 1999-endowment-2 SUD',
    );
  });

  it('a call that is paid asks for nothing', async () => {
    const text = await read('call-notice/1999-endowment-2/NORD');
    expectAll(text, 'Principal déjà réglé -3 573,00 €', 'Cet appel est soldé');
    expect(text).not.toContain('Libellé');
  });

  it('the reminder changes with what was known', async () => {
    const path = 'surcharge-reminder/1999-endowment-1/SUD?asOf=1999-05-10';
    // 0.75 % of 1,191.00 for two months begun is 17.87, and 26.80 for three.
    expectAll(
      await read(`${path}&knownAt=${beforeTheLatePayment}`),
      '× 2 mois 17,87 €',
      'Reste à verser 1 208,87 €',
      'le 31 mai 1999, la majoration sera portée à 26,80 €',
    );
    expectAll(await read(path), 'soldé que le 20 avril 1999', '× 1 mois 8,93 €', 'Reste à verser 8,93 €');
  });

  it('the schedule lists each reduced instalment and each repayment', async () => {
    expectAll(
      await read('schedule/P-1'),
      '05/08/2000 600,00 € 300,00 € 300,00 € 11 mois',
      'Total 1 800,00 € 900,00 € 900,00 €',
      'juin 2014 300,00 € 600,00 € juillet 2014 300,00 € 300,00 € août 2014 300,00 € 0,00 €',
    );
    expectAll(await read('schedule/P-1?asOf=2000-06-10'), 'Total reporté 300,00 €', 'au plus tard le 20 juillet 2000');
    expectAll(await read('schedule/P-1?asOf=2000-01-01'), 'Aucune échéance');
  });

  it("the committee's report gives a half-year's flows, calls, arrears and households", async () => {
    expectAll(
      await read('committee-report/1999-H1'),
      'Premier semestre 1999',
      'Niveau du fonds 15 483,00 €',
      'Impayés des collecteurs 1 199,93 €',
      'Total 19 056,00 3 573,00',
      'Actifs liquides 15 000,00 €',
      'BTF inventé Bon du Trésor 01/03/2001 500,00 483,00',
      'Cœur de Méditerranée 1999-endowment-1 31/03/1999 0,00 8,93',
    );
    expectAll(await read('committee-report/2000-H1'), 'Total 1 1 0 0 0 0,00');
    expectAll(await read('committee-report/2000-H2'), 'Total 1 0 0 1 3 900,00');
    expectAll(await read('committee-report/2000-H2?asOf=2000-08-15'), 'provisoire, arrêté au 15 août 2000');
  });

  it.each([
    ['call-notice/1999-endowment-1/SUD?asOf=1999-02-01', 404, 'unknown_call'],
    ['call-notice/first/SUD', 422, 'invalid_input'],
    ['surcharge-reminder/1999-endowment-1/NORD', 409, 'no_surcharge'],
    ['schedule/P-9', 404, 'unknown_loan'],
    ['committee-report/2001-H1', 404, 'half_year_not_begun'],
    ['committee-report/2000-H3', 422, 'invalid_input'],
  ])('%s is refused', async (path, status, code) => {
    expect((await get(path)).body).toMatchObject({ status, code });
  });

  it('lenders and collectors get only their own, and a successor what it has taken over', async () => {
    const statuses = (role, party, ...paths) =>
      Promise.all(paths.map(async (path) => (await get(path, { role, party })).status));
    const letters = ['call-notice/1999-endowment-2/SUD', 'surcharge-reminder/1999-endowment-2/SUD'];
    const paths = [...letters, 'schedule/P-1', 'committee-report/1999-H1'];
    expect(await statuses('collector', 'SUD', ...paths)).toEqual([200, 200, 403, 403]);
    expect(await statuses('collector', 'NORD', ...paths)).toEqual([404, 404, 403, 403]);
    expect(await statuses('lender', LOAN.lenderId, ...paths)).toEqual([403, 403, 200, 403]);
    expect(await statuses('lender', 'BANQUE-B', ...paths)).toEqual([403, 403, 404, 403]);

    const merger = { collectorId: 'SUD', date: '2001-01-01', type: 'merger', successorId: 'NORD', reason: 'Merger' };
    await app.record('collector-adjustments', merger);
    expectAll(await read(letters[0], { role: 'collector', party: 'NORD' }), 'Logis du Nord', 'aux droits de SUD');
  });

  it('the command writes the same document as the route, and the same bytes each time', async () => {
    const cwd = mkdtempSync(join(tmpdir(), 'soutien-documents-'));
    const env = { DATABASE_URL: app.databaseUrl, SOUTIEN_LETTERHEAD: 'Fonds inventé|1, rue de l’Exemple' };
    const command = ['document', 'schedule', 'P-1', '--as-of', '2000-09-01'];
    const { stdout } = await soutien(command, { env, cwd });
    await soutien([...command, '--out', 'again.pdf'], { env, cwd });
    const [written, again] = [stdout.trim(), 'again.pdf'].map((name) => readFileSync(join(cwd, name)));
    rmSync(cwd, { recursive: true });
    expect(stdout).toBe('echeancier-P-1.pdf\n');
    expect(written.equals(again)).toBe(true);
    expect(textOf(written)).toBe(await read('schedule/P-1?asOf=2000-09-01'));
  });
});
