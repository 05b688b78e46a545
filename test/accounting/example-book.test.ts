import { groupBy } from '../../src/kernel/collections.js';
import { Money } from '../../src/kernel/money.js';
import { startApp } from '../support/app.js';
import { examplePath, expectedReport, importFiles, runUntil } from '../support/book.js';
import { describeWithShared } from '../support/shared.js';
import { expectHledgerAgrees, itWithHledger } from './hledger.js';

const total = (rows, column) => String(Money.sum(rows.map((row) => Money.of(row[column].replace(',', '.')))));

describeWithShared('the books of the example book', () => {
  let app, balances;
  beforeAll(async () => {
    app = await startApp();
    await importFiles(app, examplePath());
    await runUntil(app, '2024-12-31');
    balances = await app.report('trial-balance');
  }, 120_000);
  afterAll(() => app.close());

  it('balance, in every year and for every generation', () => {
    const groups = [...groupBy(balances, ({ year, generation }) => `${year} ${generation}`).values()];
    expect(groups.length).toBeGreaterThan(100);
    for (const rows of groups) {
      expect([total(rows, 'opening'), total(rows, 'debit')]).toEqual(['0.00', total(rows, 'credit')]);
    }
  });

  it("agree with each generation's level, subsidies and refunds as a separate implementation computed them", () => {
    const found = expectedReport('statement').map(({ generation, year }) => {
      const own = balances.filter((row) => `${row.generation} ${row.year}` === `${generation} ${year}`);
      const of = (...accounts) =>
        total(
          own.filter(({ account }) => accounts.includes(account)),
          'closing',
        );
      return {
        generation,
        year,
        closing: of('181000', '467100', '467200'),
        subsidies: of('657000'),
        refunds: of('658000'),
      };
    });
    expect(expectedReport('statement')).toMatchObject(found);
  });

  itWithHledger('are read by hledger to the same balances, from the first year to the last', async () => {
    const years = [...new Set(balances.map(({ year }) => year))].sort();
    for (const year of [...years.filter((_, rank) => rank % 3 === 0), years.at(-1)])
      await expectHledgerAgrees(app, year);
  });

  it('make a FEC file of 18 columns, which opens with the balances brought forward', async () => {
    const { body, headers } = await app.request('GET', '/v1/accounting/years/2004/fec?siren=123456782');
    expect(headers['content-disposition']).toContain('"123456782FEC20041231.txt"');
    const [header, ...lines] = body.slice(0, -2).split('\r\n');
    expect(header.replaceAll('\t', ' ')).toBe(
      'JournalCode JournalLib EcritureNum EcritureDate CompteNum CompteLib CompAuxNum CompAuxLib PieceRef PieceDate ' +
        'EcritureLib Debit Credit EcritureLet DateLet ValidDate Montantdevise Idevise',
    );
    const rows = lines.map((line) => line.split('\t'));
    expect(new Set(rows.map(({ length }) => length))).toEqual(new Set([18]));
    expect(rows[0].slice(0, 4)).toEqual(['AN', 'À-nouveaux', '1', '20040101']);
    expect(rows.map((row) => row[3])).toEqual(rows.map((row) => row[3]).sort());
    for (const [index, [number, own]] of [...groupBy(rows, (row) => row[2])].entries()) {
      expect([number, total(own, 11)]).toEqual([String(index + 1), total(own, 12)]);
    }
    const subsidies = expectedReport('statement').find(
      (row) => row.year === '2004' && row.generation === '2000',
    ).subsidies;
    expect(
      total(
        rows.filter((row) => row[4] === '6570002000'),
        11,
      ),
    ).toBe(subsidies);
  });

  it('refuse a SIREN with a wrong key, and a year with no books', async () => {
    expect((await app.request('GET', '/v1/accounting/years/2004/fec?siren=123456789')).body.field).toBe('siren');
    expect((await app.request('GET', '/v1/accounting/years/1990/hledger')).body.code).toBe('unknown_year');
  });
});
