import {
  A,
  B,
  C,
  assess,
  base,
  corporate,
  first,
  hold,
  mezzanineWeight,
  near,
  onIrb,
  originator,
  tape,
  transfer,
} from './invented-deal.js';
import { integratedWeight, loans, refusedField } from './support.js';

describe('exposure values', () => {
  test.each([
    [{ value: '140', provisions: '15' }, [], '125.00'],
    [{ kind: 'off_balance', provisions: '15' }, [], '135.00'],
    [{ kind: 'cash_advance' }, [], '150.00'],
    [{ kind: 'cash_advance' }, ['cash_advance_cancellable'], '0.00'],
    [{ kind: 'derivative', value: '7' }, [], '7.00'],
  ])('%j with %j', (more, attestations, exposureValue) => {
    expect(first({ holdings: [hold(B, more)], attestations }).exposureValue).toBe(exposureValue);
  });

  test("an originator sets the pool's provisions against what weighs 1,250 %, and may deduct the rest", () => {
    const holdings = [
      hold(C, { poolAdjustments: '20', deduct: true }),
      hold(B, { poolAdjustments: '20', deduct: true }),
    ];
    const result = assess({ ...originator, holdings });
    expect(result.positions).toMatchObject([
      { exposureValue: '30.00', deduction: '30.00', riskWeightedAmount: '0.00' },
      { exposureValue: '150.00', deduction: '0.00' },
    ]);
    // The cap of 80 is reduced by the 30 deducted.
    expect(result).toMatchObject({ riskWeightedAmount: '625.00', capital: '80.00', bounds: ['maximum_capital'] });
    expect(first({ holdings }).exposureValue).toBe('50.00');
  });

  test('an overlap counts once, in the heavier holding', () => {
    const values = (holdings) => assess({ holdings }).positions.map(({ exposureValue }) => exposureValue);
    expect(values([hold(A), hold(B, { overlaps: 'hA' })])).toEqual(['650.00', '150.00']);
    expect(values([hold(A, { overlaps: 'hB' }), hold(B, { overlaps: 'hA' })])).toEqual(['650.00', '150.00']);
    expect(values([hold(A, { overlaps: 'hB', overlapAmount: '40' }), hold(B)])).toEqual(['760.00', '150.00']);
  });

  test("commercial paper may take its liquidity facility's weight", () => {
    const holdings = [hold(B, { liquidityFacilityId: 'hA' }), hold(A)];
    const terms = { role: 'investor', abcp: true };
    const [paper, facility] = assess({ holdings, terms, attestations: ['abcp_liquidity_cover'] }).positions;
    expect(paper.riskWeight).toBe(facility.riskWeight);
    near(first({ holdings, terms }).riskWeight, mezzanineWeight);
  });
});

describe('credit protection', () => {
  const cover = (more) => ({ protectionId: 'G', holdingId: 'hB', amount: '50', providerRiskWeight: '0.2', ...more });
  const parts = (more, change) =>
    assess({ protections: [cover(more)], attestations: ['credit_protection'], ...change }).positions;

  test("pro rata, the protected part takes the provider's weight and the rest is unchanged", () => {
    const [covered, rest] = parts({});
    expect(covered).toMatchObject({ protectionId: 'G', exposureValue: '50.00', riskWeightedAmount: '10.00' });
    near(rest.riskWeightedAmount, 100 * mezzanineWeight, 1);
  });

  test('tranched, what is left has its own points', () => {
    near(parts({ cover: 'junior' })[1].riskWeight, integratedWeight(0.08, 1, 0.1, 0.2));
    near(parts({ cover: 'senior' })[1].riskWeight, integratedWeight(0.08, 1, 0.05, 0.15));
    const sold = hold(B, { nominal: '75', sliceFrom: '0.5' });
    near(first({ holdings: [sold] }).riskWeight, integratedWeight(0.08, 1, 0.125, 0.2));
  });

  test('the lower part of a senior tranche is not senior', () => {
    expect(parts({ holdingId: 'hA', cover: 'senior' }, { holdings: [hold(A)] })[1].senior).toBe(false);
    expect(parts({ holdingId: 'hA', cover: 'junior' }, { holdings: [hold(A)] })[1].senior).toBe(true);
  });

  test('under SEC-ERBA the upper part keeps its weight, and the lower takes an inferred rating or SEC-SA', () => {
    const tranches = [A, { ...B, ratings: 'A' }, C];
    near(parts({ cover: 'junior' }, { tranches })[1].riskWeight, 1.3 * 0.85);
    near(parts({ cover: 'senior' }, { tranches })[1].riskWeight, integratedWeight(0.08, 1, 0.05, 0.15));
    near(parts({ cover: 'senior' }, { tranches: tranches.with(2, { ...C, ratings: 'BB' }) })[1].riskWeight, 6.9 * 0.9);
  });

  test.each([
    [{ kind: 'sspe', collateralValue: '30' }, '30.00'],
    [{ kind: 'corporate_guarantee', initialProviderStep: 2, providerStep: 3 }, '50.00'],
    [{ kind: 'corporate_guarantee', initialProviderStep: 3, providerStep: 3 }, undefined],
    [{ kind: 'corporate_guarantee', initialProviderStep: 1, providerStep: 4 }, undefined],
    [{ maturity: '1.875' }, '25.00'],
    [{ maturity: '0.25' }, undefined],
  ])('%j protects %s', (more, amount) => {
    expect(parts(more).find(({ protectionId }) => protectionId)?.exposureValue).toBe(amount);
  });

  test('it is not recognised until it is attested, and a word on it overrides one on the deal', () => {
    const withdrawn = ['credit_protection', { condition: 'credit_protection', subject: 'G', holds: false }];
    for (const attestations of [[], withdrawn]) expect(parts({}, { attestations })).toHaveLength(1);
  });

  test("a synthetic originator's mismatch blends every position but those at 1,250 %", () => {
    const amounts = (maturity) =>
      assess({
        terms: { role: 'originator', synthetic: true },
        holdings: [hold(A), hold(B), hold(C)],
        protections: [cover({ amount: '150', maturity })],
        attestations: [...transfer, 'credit_protection'],
      }).positions.map(({ riskWeightedAmount }) => Number(riskWeightedAmount));
    const senior = 800 * integratedWeight(0.08, 1, 0.2, 1);
    expect(amounts('4')).toEqual([expect.closeTo(senior, 1), 30, 625]);
    expect(amounts('2.125')).toEqual([expect.closeTo((senior + 800) / 2, 1), (30 + 150) / 2, 625]);
    expect(amounts('0.1')).toEqual([800, 150, 625]);
  });
});

describe('relief and caps', () => {
  test.each([
    [{ role: 'originator' }, ['no_implicit_support'], 'significant_risk_transfer'],
    [{ role: 'originator' }, ['significant_risk_transfer'], 'no_implicit_support'],
    [{ role: 'sponsor' }, [], 'no_implicit_support'],
    [{ role: 'originator', reliefWaived: true }, transfer, '247(2)'],
  ])('%j with %j weighs the pool itself', (terms, attestations, reason) => {
    expect(assess({ terms, attestations })).toMatchObject({
      treatment: 'unsecuritised',
      reason: expect.stringContaining(reason),
      riskWeightedAmount: '1000.00',
      positions: [],
    });
  });

  test('the look-through cap prevails over the floor, once the pool is attested as known', () => {
    const safe = { ...tape(loans(100, { saRiskWeight: '0.1' })), holdings: [hold(A)] };
    expect(first(safe).riskWeight).toBe('0.1500000000');
    expect(first({ ...safe, attestations: ['pool_known'] })).toMatchObject({
      riskWeight: '0.1000000000',
      bounds: ['floor', 'look_through_cap'],
    });
  });

  test('under IRB the look-through weight holds 12.5 times the expected loss', () => {
    const pool = tape(loans(100, { ...onIrb, irbRiskWeight: '0.05', expectedLoss: '0.04' }));
    near(first({ ...pool, holdings: [hold(A)], attestations: ['pool_known', 'irb_permission'] }).riskWeight, 0.1);
  });

  test("capital stops at the pool's times the largest interest, but not for an investor on SEC-SA", () => {
    const holdings = [hold(B, { nominal: '75' }), hold(C, { nominal: '20' })];
    expect(assess({ ...originator, holdings })).toMatchObject({
      maximumCapital: '40.00',
      riskWeightedAmount: '500.00',
    });
    near(assess({ holdings }).riskWeightedAmount, 75 * mezzanineWeight + 250, 1);
    expect(assess({ ...tape(loans(100, onIrb)), holdings, attestations: ['irb_permission'] }).capital).toBe('25.00');
  });

  test('an additional weight comes on top of the cap', () => {
    const holdings = [hold(A, { additionalRiskWeight: '1' }), hold(B), hold(C)];
    expect(assess({ ...originator, holdings }).riskWeightedAmount).toBe('1800.00');
  });
});

describe('NPE securitisations', () => {
  const sale = (salePrice, more) => ({
    terms: {
      role: 'originator',
      npe: true,
      outstandingAtTransfer: '1000',
      salePrice,
      retainedAtTransfer: '400',
      ...more,
    },
  });
  const bad = { saRiskWeight: '1.5', status: 'defaulted' };
  const badOnIrb = tape(loans(100, { ...bad, irbRiskWeight: '0.1', expectedLoss: '5.20', lgd: '0.52' }));
  const irb = [...transfer, 'irb_permission', 'own_estimates', 'pool_known'];
  const npe = (change) => assess({ ...tape(loans(100, bad)), holdings: [hold(A)], attestations: transfer, ...change });
  const senior = (change) => npe(change).positions[0];

  test('the senior position weighs 100 % only from a discount of 50 % that cannot be refunded', () => {
    expect(senior(sale('100'))).toMatchObject({ riskWeight: '1.0000000000', bounds: ['npe_senior_weight'] });
    const others = [sale('100.01'), sale('100', { refundableDiscount: true }), { ...sale('100'), date: '2021-04-08' }];
    for (const change of others) near(senior(change).riskWeight, integratedWeight(0.5, 1, 0.2, 1));
  });

  test('other positions have a floor of 100 %, unless they are weighed by their rating', () => {
    const mild = { ...tape(loans(100, { saRiskWeight: '0.5' })), ...sale('500') };
    expect(senior(mild)).toMatchObject({ riskWeight: '1.0000000000', bounds: ['floor', 'npe_floor'] });
    near(senior({ ...sale('100'), tranches: [{ ...A, ratings: 'A' }, B, C] }).riskWeight, 0.575);
  });

  test('both caps are net of the discount, and the look-through weight stops at 50 %', () => {
    const result = npe({ ...badOnIrb, ...sale('100'), attestations: irb });
    near(result.positions[0].riskWeight, (100 + 12.5 * (520 - 500)) / (1000 - 500));
    expect(result.maximumCapital).toBe('28.00');
    expect(npe({ ...badOnIrb, ...sale('100', { realisedLosses: '30' }), attestations: irb }).maximumCapital).toBe(
      '58.00',
    );
    near(senior({ ...badOnIrb, ...sale('50'), attestations: irb }).riskWeight, 0.5);
  });

  test('without own estimates there is neither SEC-IRBA nor netting', () => {
    const result = npe({ ...badOnIrb, ...sale('100'), attestations: irb.filter((name) => name !== 'own_estimates') });
    expect(result).toMatchObject({ maximumCapital: '528.00', positions: [{ approach: 'SEC-SA' }] });
  });
});

test.each([
  [{ tranches: [A, { ...B, ratings: 'Z' }] }, 'tranches.1.ratings'],
  [{ tranches: [A, B, B] }, 'tranches.2.trancheId'],
  [{ holdings: [{ ...hold(B), trancheId: 'Z' }] }, 'holdings.0.trancheId'],
  [{ holdings: [hold(B, { nominal: '151' })] }, 'holdings'],
  [{ holdings: [hold(B, { provisions: '151' })] }, 'holdings.0.provisions'],
  [{ holdings: [hold(B, { sliceFrom: '0.6', sliceTo: '0.4' })] }, 'holdings.0.sliceFrom'],
  [{ protections: [{ protectionId: 'G', holdingId: 'hB', amount: '151', providerRiskWeight: '0' }] }, 'protections'],
  [{ terms: { role: 'originator', synthetic: true }, attestations: transfer }, 'holdings'],
  [{ attestations: ['trust_me'] }, 'attestations.0'],
  [{ attestations: [{ condition: 'pool_known', subject: 'B', holds: true }] }, 'attestations.0.subject'],
  [{ attestations: [{ condition: 'credit_protection', subject: 'B', holds: true }] }, 'attestations.0.subject'],
  [tape(loans(1, { lgd: '1.1' })), 'pool.exposures.0.lgd'],
  [tape(loans(1, { irbRiskWeight: '1', lgd: '0.4' })), 'pool.exposures.0.expectedLoss'],
  [tape(loans(1, corporate), loans(1, corporate)), 'pool.exposures.1.exposureId'],
  [tape([]), 'pool.exposures'],
  [{ pool: { ...base.pool, ksa: '0.08' } }, 'pool.ksa'],
  [{ ...tape(loans(100, {})), terms: { role: 'originator' } }, 'pool'],
])('refusal %# names its field', (change, field) => {
  expect(refusedField('deal', { ...base, ...change })).toBe(field);
});
