import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { capitalChecks } from '../../src/capital/capital.checks.js';
import { dealDetailSchema, replaySchema } from '../../src/capital/capital.schemas.js';
import { Database } from '../../src/database/database.js';
import { readStored } from '../../src/event-log/reading.js';
import { decode } from '../../src/event-log/upcasting.js';
import { startApp } from '../support/app.js';
import { soutien } from '../support/command.js';
import { integratedWeight, loans } from './support.js';

// Every deal and loan here is invented.
let app;
beforeAll(async () => {
  app = await startApp();
});
afterAll(() => app.close());

const [Q1, Q2] = ['2024-03-31', '2024-06-30'];
const post = (path, body, options) => app.request('POST', `/v1/${path}`, { body, ...options });
const get = async (path, options) => (await app.request('GET', `/v1/capital/${path}`, options)).body;
const assess = async (dealId, date) => (await post('capital/assessments', { dealId, date })).body;
const correct = (kind, key, replacement) => post('corrections', { kind, key, replacement, reason: 'Mistyped' });
const attest = (dealId, date, ...conditions) =>
  app.record(
    'capital-attestations',
    ...conditions.map((condition) => ({
      dealId,
      date,
      condition,
      holds: true,
      attestedBy: 'Risk',
      evidence: 'Minutes',
    })),
  );

/** A pool of 40 at 100 %, and 10 held of a first-loss tranche of 20. */
async function openDeal(dealId, terms = {}) {
  const on = { dealId, date: Q1 };
  const rows = [
    ['deals', { role: 'investor', ...terms }],
    ...loans(4, { saRiskWeight: '1' }).map((loan) => ['exposures', loan]),
    ['tranches', { trancheId: 'A', rank: 1, amount: '20', legalMaturityDate: '2027-03-31' }],
    ['tranches', { trancheId: 'B', rank: 2, amount: '20' }],
    ['holdings', { holdingId: 'H', trancheId: 'B', nominal: '10' }],
  ];
  for (const [path, row] of rows) expect((await post(`capital/${path}`, { ...on, ...row })).status).toBe(201);
  return on;
}
const amountAt = (ksa, nominal = 10) => nominal * integratedWeight(ksa, 1, 0, 0.5);
const weighted = ({ result }) => Number(result.riskWeightedAmount);

test('an assessment is recorded once, and a dry run not at all', async () => {
  const on = await openDeal('ONCE');
  const dry = await post('capital/assessments?dryRun=true', on);
  expect(weighted(dry.body)).toBeCloseTo(amountAt(0.08), 1);
  expect(await get('deals/ONCE/assessments')).toEqual({ items: [] });

  expect(await assess('ONCE', Q1)).toMatchObject({ status: 'recorded', result: dry.body.result });
  expect((await assess('ONCE', Q1)).status).toBe('unchanged');
  expect(dealDetailSchema.parse(await get('deals/ONCE')).latestAssessment).toMatchObject({
    date: Q1,
    inputs: { tapeDate: Q1, holdings: [{ holdingId: 'H' }] },
    result: {
      tranches: [
        { trancheId: 'A', maturity: '2.6' },
        { trancheId: 'B', held: '10.00' },
      ],
    },
  });
});

test('a later row replaces its subject, and a later tape the whole pool', async () => {
  await openDeal('ROLL');
  const on = { dealId: 'ROLL', date: Q2 };
  await app.record('capital-holdings', { ...on, holdingId: 'H', trancheId: 'B', nominal: '5' });
  expect((await assess('ROLL', Q2)).warnings).toEqual([`The latest loan tape is that of ${Q1}.`]);
  await app.record('capital-exposures', { ...on, ...loans(1, { amount: '40', saRiskWeight: '0.5' }, 'N')[0] });

  expect(weighted(await assess('ROLL', Q2))).toBeCloseTo(amountAt(0.04, 5), 1);
  expect(weighted(await assess('ROLL', Q1))).toBeCloseTo(amountAt(0.08), 1);
  expect((await get('deals/ROLL/exposures')).items).toHaveLength(1);
  expect(await get(`deals/ROLL/exposures?asOf=${Q1}&limit=2&cursor=L0`)).toMatchObject({
    items: [{ exposureId: 'L1' }, { exposureId: 'L2' }],
    nextCursor: 'L2',
  });
  expect((await app.report('capital-positions', { where: 'deal_id=ROLL' })).map((row) => row.exposureValue)).toEqual([
    '10.00',
    '5.00',
  ]);
});

test('a past quarter replays after a correction, and keeps its first figure when restated', async () => {
  const on = await openDeal('PAST');
  const first = await assess('PAST', Q1);
  const key = { ...on, exposureId: 'L0' };
  expect((await correct('capital-exposures', key, { ...key, ...loans(1, { saRiskWeight: '3' })[0] })).status).toBe(201);

  const replay = replaySchema.parse(await get(`deals/PAST/assessments/${Q1}/replay`));
  expect(replay).toMatchObject({ asKnownThen: { agrees: true }, asKnownNow: { agrees: false } });
  expect(Number(replay.asKnownNow.capital)).toBeCloseTo(0.08 * amountAt(0.12), 1);

  const second = await assess('PAST', Q1);
  expect(second.warnings).toEqual([`This restates ${Q1}, whose capital was ${first.result.capital}.`]);
  const knownAt = String(first.events[0].position);
  expect((await get(`deals/PAST/assessments/${Q1}?knownAt=${knownAt}`)).result).toEqual(first.result);
  const capitalAt = (selection) => app.report('capital', { where: 'deal_id=PAST', ...selection });
  expect(await capitalAt({ knownAt })).toMatchObject([{ capital: first.result.capital }]);
  expect(await capitalAt({})).toMatchObject([{ capital: second.result.capital }]);
});

test('an attestation counts from its date until it is withdrawn', async () => {
  await openDeal('SRT', { role: 'originator' });
  await attest('SRT', '2024-04-01', 'significant_risk_transfer', 'no_implicit_support');
  const withdrawal = { dealId: 'SRT', date: '2024-07-01', condition: 'no_implicit_support', holds: false };
  await post('capital/attestations', { ...withdrawal, attestedBy: 'Risk', evidence: 'A buy-back above par' });
  const treatments = [];
  for (const date of [Q1, Q2, '2024-09-30']) treatments.push((await assess('SRT', date)).result.treatment);
  expect(treatments).toEqual(['unsecuritised', 'securitisation', 'unsecuritised']);
});

test('an STS deal is tested on the tape on which each exposure first appears', async () => {
  const on = await openDeal('STS', { sts: true });
  const share = async (date) => (await assess('STS', date)).result.pool.atInclusion.obligorShare;
  const [old, added] = loans(2, { saRiskWeight: '1' });
  await app.record('capital-exposures', { ...on, date: Q2, ...old });
  expect(await share(Q2)).toBe('0.25');
  await app.record('capital-exposures', { ...on, date: Q2, ...added, exposureId: 'NEW' });
  expect(await share(Q2)).toBe('0.5');
});

test('bad rows and requests are refused by field', async () => {
  const on = await openDeal('BAD');
  await app.record('capital-deals', { dealId: 'BARE', date: Q1, role: 'investor' });
  const cases = [
    ['tranches', { ...on, trancheId: 'C', rank: 3, amount: '1', ratings: 'ZZ' }, 422, 'ratings'],
    ['tranches', { ...on, trancheId: 'B', rank: 2, amount: '21' }, 409, 'amount'],
    ['holdings', { ...on, holdingId: 'X', trancheId: 'Z', nominal: '1' }, 422, 'trancheId'],
    [
      'protections',
      { ...on, protectionId: 'G', holdingId: 'Z', amount: '1', providerRiskWeight: '0' },
      422,
      'holdingId',
    ],
    ['exposures', { ...on, exposureId: 'X', amount: '1', provisions: '2' }, 422, 'provisions'],
    ['exposures', { ...on, dealId: 'NONE', exposureId: 'X', amount: '1' }, 404, 'dealId'],
    ['deals', { ...on, date: Q2, role: 'investor', lenderId: 'B9' }, 409, 'lenderId'],
    ['assessments', { ...on, date: '2024-01-01' }, 404, 'dealId'],
    ['assessments', { ...on, date: '2199-01-01' }, 422, 'date'],
    ['assessments', { ...on, dealId: 'BARE' }, 422, 'date'],
  ];
  for (const [path, body, status, field] of cases) {
    expect((await post(`capital/${path}`, body)).body).toMatchObject({ status, field });
  }
  expect((await correct('capital-tranches', { ...on, trancheId: 'B' })).body.code).toBe('still_in_use');
  expect((await correct('capital-deals', on)).body.code).toBe('still_in_use');
  expect((await correct('capital-tranches', { ...on, trancheId: 'A' })).status).toBe(201);
});

test('a lender reads its own deals and no other, and writes none', async () => {
  const on = await openDeal('OWN', { lenderId: 'B1' });
  await assess('OWN', Q1);
  const [owner, other] = ['B1', 'B2'].map((party) => ({ role: 'lender', party }));
  expect((await get('deals', owner)).items).toMatchObject([{ dealId: 'OWN', latestAssessment: { date: Q1 } }]);
  expect((await get('deals', other)).items).toEqual([]);
  for (const path of ['', '/exposures', '/assessments', `/assessments/${Q1}`, `/assessments/${Q1}/replay`]) {
    expect((await get(`deals/OWN${path}`, other)).code).toBe('unknown_securitisation');
  }
  const report = async (caller) => (await app.request('GET', '/v1/reports/capital-tranches?format=csv', caller)).body;
  expect([(await report(owner)).includes('OWN'), (await report(other)).includes('OWN')]).toEqual([true, false]);
  expect((await post('capital/assessments', on, owner)).status).toBe(403);
});

describe('a Belgian first-scheme portfolio', () => {
  const START = '2020-04-01';
  const RELIEF = ['significant_risk_transfer', 'no_implicit_support', 'credit_protection'];

  /** The National Bank's example, in thousands: loans of 95 and 5 to unrated companies. */
  async function openPortfolio(lenderId, loanRiskWeight = '1') {
    const grant = { lenderId, grantDate: '2020-09-30', maturityDate: '2021-09-30' };
    await app.record(
      'be-first-loans',
      { ...grant, loanId: '1', borrowerId: 'A', principal: '95000' },
      { ...grant, loanId: '2', borrowerId: 'B', principal: '5000' },
      { ...grant, loanId: '3', borrowerId: 'C', principal: '7000', deselected: true },
    );
    const terms = { role: 'originator', lenderId, firstScheme: true, loanRiskWeight };
    await app.record('capital-deals', { dealId: lenderId, date: START, ...terms });
  }

  test('has no relief before 2021 or without risk transfer, and never the forbidden 23 %', async () => {
    await openPortfolio('BE1');
    const unguaranteed = { treatment: 'unsecuritised', riskWeightedAmount: '100000.00' };
    expect((await assess('BE1', '2021-01-01')).result).toMatchObject(unguaranteed);
    await attest('BE1', START, ...RELIEF);
    expect((await assess('BE1', '2020-12-31')).result).toMatchObject(unguaranteed);

    const receipt = await assess('BE1', '2021-01-01');
    expect(
      receipt.result.positions.map((part) => [part.trancheId, part.exposureValue, Number(part.riskWeight)]),
    ).toEqual([
      ['first-loss', '3000.00', 12.5],
      ['mezzanine', '1000.00', 0],
      ['mezzanine', '1000.00', 12.5],
      ['senior', '76000.00', 0],
      ['senior', '19000.00', expect.closeTo(integratedWeight(0.08, 1, 0.05, 1), 6)],
    ]);
    expect(weighted(receipt)).toBeCloseTo(50_000 + 19_000 * integratedWeight(0.08, 1, 0.05, 1), 1);
  });

  test('loses its layers from the bottom, and is repaid from the top', async () => {
    await openPortfolio('BE2');
    const entry = { lenderId: 'BE2', loanId: '2', date: '2021-02-01' };
    await app.record(
      'be-first-entries',
      { ...entry, type: 'default' },
      { ...entry, type: 'repayment', amount: '2500' },
      { ...entry, type: 'loss', amount: '2500' },
    );
    const { tranches } = (await assess('BE2', '2021-03-31')).result;
    expect(tranches.map(({ amount }) => amount)).toEqual(['92500.00', '2000.00', '500.00']);
  });

  test('never weighs more than its unguaranteed loans, whose weights a tape may give', async () => {
    await openPortfolio('BE3');
    await attest('BE3', START, ...RELIEF, 'irb_permission');
    const irb = { dealId: 'BE3', date: '2021-03-31', irbRiskWeight: '0.3', lgd: '0.45' };
    await app.record(
      'capital-exposures',
      { ...irb, exposureId: '1', amount: '95000', expectedLoss: '950' },
      { ...irb, exposureId: '2', amount: '5000', expectedLoss: '50' },
    );
    expect((await assess('BE3', '2021-03-31')).result).toMatchObject({
      riskWeightedAmount: '30000.00',
      expectedLoss: '1000.00',
      bounds: ['unguaranteed_amount'],
    });
  });
});

test('the audit recomputes every assessment, and finds a figure or a fact that was changed', async () => {
  await openDeal('AUDIT');
  const [{ position }] = (await assess('AUDIT', Q1)).events;
  const stored = await readStored(app.get(Database), 0, 10_000);
  const audit = (tamper) => capitalChecks()[0].take(stored.map((event) => decode(tamper(event))));
  const swap = (stream, from, to) => (event) =>
    event.stream === stream ? { ...event, data: event.data.replace(from, to) } : event;

  expect(audit((event) => event)).toBeUndefined();
  expect(audit(swap('capital-AUDIT', '"capital":"', '"capital":"9'))).toEqual({
    position,
    message: expect.stringContaining('result.capital is recorded as "9'),
  });
  expect(audit(swap(`tape-AUDIT/${Q1}`, '"saRiskWeight":"1"', '"saRiskWeight":"2"'))).toMatchObject({ position });
});

test('French files are imported, assessed and replayed from the command line', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'capital-'));
  const run = (...args) => soutien(args, { env: { DATABASE_URL: app.databaseUrl } });
  const file = (name, header, rows) =>
    writeFileSync(
      join(folder, name),
      [`Opération;Date d'arrêté;${header}`, ...rows.map((row) => `CLI;31/03/2024;${row}`)].join('\r\n'),
    );
  file('capital-deals.csv', 'Rôle', ['investor']);
  const tape = loans(600).map(({ exposureId }) => `${exposureId};10,00;0,75;performing`);
  file('bande.csv', 'Créance;Encours;Pondération standard;Statut', tape);
  file('structure.csv', 'Tranche;Rang;Encours;Notation;Maturité', ['A;1;5 400;AAA(sf);3', 'B;2;600;BB+;2']);
  file('portefeuille.csv', 'Position;Tranche;Nominal détenu', ['H;B;100']);
  try {
    expect(await run('import', folder)).toMatchObject({ status: 0 });
  } finally {
    rmSync(folder, { recursive: true });
  }

  // 497.5 % for BB+ at two years, less the thickness of 10 %.
  const assessed = await run('capital', 'assess', 'CLI', '--date', Q1, '--working');
  expect(assessed.stdout).toMatch(/SEC-ERBA +100\.00 +447\.75 % +447\.75[^]*\[263\(5\)\][^]*Recorded/);
  expect((await run('capital', 'replay', 'CLI')).stdout).toContain('known then: the same.');
}, 60_000);
