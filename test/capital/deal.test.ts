import { calc, figure, integratedWeight, loans, refusedField } from './support.js';

// An invented pool of 1,000 at a standardised weight of 100 %, in tranches from 0 to 5, 5 to 20 and 20 to 100 %.
const corporate = { saRiskWeight: '1', maturity: '4' };
const onIrb = { ...corporate, irbRiskWeight: '0.5', expectedLoss: '0.10', lgd: '0.45' };
const [A, B, C] = [
  { trancheId: 'A', rank: 1, amount: '800', legalMaturity: '3.5' },
  { trancheId: 'B', rank: 2, amount: '150', legalMaturity: '3.5' },
  { trancheId: 'C', rank: 3, amount: '50', legalMaturity: '3.5' },
];
const hold = ({ trancheId, amount }, more = {}) => ({
  holdingId: `h${trancheId}`,
  trancheId,
  nominal: amount,
  ...more,
});
const base = { pool: { exposures: loans(100, corporate) }, tranches: [A, B, C], holdings: [hold(B)] };
const tape = (...parts) => ({ pool: { exposures: parts.flat() } });
const assess = (change) => calc('deal', { ...base, ...change });
const first = (change) => assess(change).positions[0];
const transfer = ['significant_risk_transfer', 'no_implicit_support'];
const originator = { terms: { role: 'originator' }, attestations: transfer };
const near = (text, expected, digits = 6) => expect(Number(text)).toBeCloseTo(expected, digits);
const points = ({ tranches }) => tranches.map((t) => [t.trancheId, Number(t.attachment), Number(t.detachment)]);
const mezzanineWeight = integratedWeight(0.08, 1, 0.05, 0.2);

describe('the pool', () => {
  test('KIRB holds expected loss, and N consolidates an obligor', () => {
    const { irb } = assess(tape(loans(50, onIrb), loans(50, { ...onIrb, obligorId: 'one', lgd: '0.25' }, 'M'))).pool;
    expect(irb).toMatchObject({ kirb: '0.05', subPools: [{ retail: false, lgd: '0.35' }] });
    near(irb.subPools[0].n, 1000 ** 2 / (500 ** 2 + 50 * 10 ** 2));
  });

  test('dilution adds to KIRB, and counts as an LGD of 100 %', () => {
    const { irb } = assess(tape(loans(100, { ...onIrb, dilutionCharge: '0.05' }))).pool;
    expect(irb).toMatchObject({ kirb: '0.1', subPools: [{ lgd: '0.725' }] });
  });

  test('KSA is gross of provisions, and W is that of the exposures whose status is known', () => {
    const defaulted = loans(12, { saRiskWeight: '1.5', status: 'defaulted', provisions: '1' }, 'D');
    const position = first(tape(loans(84, corporate), defaulted, loans(4, { ...corporate, status: 'unknown' }, 'U')));
    expect([figure(position, 'KSA'), figure(position, 'W')]).toEqual([0.085, 0.125]);
    near(figure(position, 'KA'), 0.96 * (0.875 * 0.085 + 0.0625) + 0.04);
  });

  test('a split pool weighs the p of each part by its size', () => {
    const change = tape(loans(75, onIrb), loans(25, { ...onIrb, assetClass: 'retail' }, 'R'));
    const nonRetail = 0.16 + 2.87 / 75 - 1.03 * 0.05 + 0.21 * 0.45 + 0.07 * 3;
    const retail = -5.78 * 0.05 + 0.55 * 0.45 + 0.27 * 3;
    near(figure(first({ ...change, attestations: ['irb_permission'] }), 'p'), 0.75 * nonRetail + 0.25 * retail);
  });

  test('a pool given by its ratios agrees with its tape', () => {
    const pool = { amount: '1000', kirb: '0.05', lgd: '0.45', n: 100, expectedLoss: '10' };
    const [byRatios, byTape] = [{ pool }, tape(loans(100, onIrb))].map((change) =>
      assess({ ...change, attestations: ['irb_permission'] }),
    );
    expect(byRatios.positions).toEqual(byTape.positions);
    expect(byRatios.unsecuritisedAmount).toBe('500.00');
  });
});

describe('attachment and detachment', () => {
  test('equal ranks share their points, and surplus assets lie below the last tranche', () => {
    const tranches = [{ ...A, amount: '500' }, { ...A, trancheId: 'A2', amount: '300' }, B];
    expect(points(assess({ tranches }))).toEqual([
      ['A', 0.2, 1],
      ['A2', 0.2, 1],
      ['B', 0.05, 0.2],
    ]);
  });

  test('tranches beyond the pool stop at zero', () => {
    expect(points(assess(tape(loans(90, corporate)))).slice(1)).toEqual([
      ['B', 0, expect.closeTo(1 / 9)],
      ['C', 0, 0],
    ]);
  });

  test('a funded reserve is a tranche and an asset; an unfunded one is neither', () => {
    const bottom = (kind) => points(assess({ tranches: [A, B, C, { trancheId: 'R', rank: 4, amount: '250', kind }] }));
    expect(bottom('funded_reserve').slice(2)).toEqual([
      ['C', 0.2, 0.24],
      ['R', 0, 0.2],
    ]);
    expect(bottom('unfunded_reserve').slice(2)).toEqual([['C', 0, 0.05]]);
  });

  test("excess spread is a tranche for a synthetic deal's originator alone, from 10 April 2022", () => {
    const tranches = [A, B, C, { trancheId: 'X', rank: 4, amount: '250', kind: 'excess_spread' }];
    const count = (role, date) => assess({ tranches, date, terms: { role, synthetic: true } }).tranches.length;
    expect([count('originator', '2022-04-10'), count('originator', '2022-04-09'), count('investor')]).toEqual([
      4, 3, 3,
    ]);
  });
});

describe('the hierarchy', () => {
  const mixed = (irb) => tape(loans(irb, onIrb), loans(100 - irb, corporate, 'S'));
  const unweighted = tape(loans(100, {}));
  const safeSenior = (ratings) => ({
    ...tape(loans(100, { saRiskWeight: '0.35' })),
    tranches: [{ ...A, ratings }, B, C],
    holdings: [hold(A)],
  });
  const rated = { tranches: [A, { ...B, ratings: 'A' }, C] };
  const abcp = { terms: { role: 'investor', abcp: true }, attestations: ['iaa_permission'] };
  const sts = { terms: { role: 'investor', sts: true } };
  const { terms } = abcp;

  test.each([
    ['95 % on IRB', { ...mixed(95), attestations: ['irb_permission'] }, 'SEC-IRBA', '254(1)(a)'],
    ['94 % on IRB', { ...mixed(94), attestations: ['irb_permission'] }, 'SEC-SA', '258(1)(a)'],
    ['no permission', mixed(100), 'SEC-SA', 'irb_permission is not attested'],
    ['IRBA precluded', { ...mixed(100), attestations: ['irb_permission', 'irba_prohibited'] }, 'SEC-SA', '258(2)'],
    ['SA above 25 %', rated, 'SEC-ERBA', '254(2)(b)'],
    ['SA above 25 %, STS', { ...rated, ...sts }, 'SEC-ERBA', '254(2)(a)'],
    ['both low', safeSenior('AAA'), 'SEC-SA', '254(1)(b)'],
    ['ERBA above 75 %', safeSenior('BB'), 'SEC-ERBA', 'above 0.75'],
    ['ERBA above 75 %, STS', { ...safeSenior('BB'), ...sts }, 'SEC-SA', '254(1)(b)'],
    ['auto loans', { ...safeSenior('AAA'), terms: { role: 'investor', autoOrEquipment: true } }, 'SEC-ERBA', '(2)(c)'],
    ['an election', { ...safeSenior('AAA'), attestations: ['erba_elected'] }, 'SEC-ERBA', '254(3)'],
    ['no weights, rated', { ...unweighted, ...rated }, 'SEC-ERBA', '254(1)(c)'],
    ['no weights, unrated', unweighted, 'none', '254(7)'],
    ['SA prohibited', { attestations: ['sa_prohibited'] }, 'none', '254(4)'],
    ['re-securitised', { ...rated, terms: { role: 'investor', resecuritisation: true } }, 'SEC-SA', '254(6)'],
    ['assessed internally', { ...abcp, holdings: [hold(B, { internalRating: 'BBB-' })] }, 'IAA', '254(5)'],
    ['below investment grade', { ...abcp, holdings: [hold(B, { internalRating: 'BB+' })] }, 'SEC-SA', '266(2)'],
    ['IAA not permitted', { terms, holdings: [hold(B, { internalRating: 'A' })] }, 'SEC-SA', 'iaa_permission'],
  ])('%s', (_, change, approach, reason) => {
    expect(first(change)).toMatchObject({ approach, reason: expect.stringContaining(reason) });
  });

  test('a rating is inferred from the tranche just below, if that lasts as long and stands on its own', () => {
    const senior = (below) => assess({ ...unweighted, tranches: [A, { ...B, ratings: 'A', ...below }, C] }).tranches[0];
    expect(senior({})).toMatchObject({ ratingInferredFrom: 'B', riskWeight: '0.5750000000' });
    expect(senior({ legalMaturity: '3' }).approach).toBe('none');
    expect(senior({ externallyEnhanced: true }).approach).toBe('none');
  });

  test('a re-securitisation averages KA over its subsets, ignores defaults among tranches and has no cap', () => {
    const tranches = loans(50, { saRiskWeight: '2', assetClass: 'securitisation', status: 'defaulted' }, 'T');
    const others = [...loans(45, corporate), ...loans(5, { ...corporate, status: 'defaulted' }, 'D')];
    const result = assess({ ...tape(tranches, others), ...originator });
    near(result.positions[0].riskWeight, integratedWeight((0.16 + 0.9 * 0.08 + 0.05) / 2, 1.5, 0.05, 0.2));
    expect(result.maximumCapital).toBeUndefined();
  });
});

describe('the tests of art. 243', () => {
  const sts = { role: 'investor', sts: true };
  const home = { assetClass: 'residential_mortgage', saRiskWeight: '0.4', loanToValue: '1' };
  const failed = (change) =>
    assess({ terms: sts, attestations: ['prior_liens_included'], ...change })
      .stsTests.filter(({ met }) => !met)
      .map(({ article }) => article);

  test.each([
    [tape(loans(50, corporate)), []],
    [tape(loans(49, corporate)), ['243(2)(a)']],
    [tape(loans(97, corporate), loans(3, { ...corporate, groupId: 'G' }, 'G')), ['243(2)(a)']],
    [tape(loans(10, { ...corporate, concentrationExempt: true })), []],
    [{ pool: { exposures: loans(10, corporate), exposuresAtInclusion: loans(100, corporate) } }, []],
    [tape(loans(50, { ...home, saRiskWeight: '0.2' }), loans(50, { ...home, saRiskWeight: '0.6' }, 'M')), []],
    [tape(loans(100, { ...home, saRiskWeight: '0.41' })), ['243(2)(b)(i)']],
    [tape(loans(100, { assetClass: 'commercial_mortgage', saRiskWeight: '0.6' })), ['243(2)(b)(ii)']],
    [tape(loans(100, { assetClass: 'retail', saRiskWeight: '1' })), ['243(2)(b)(iii)']],
    [tape(loans(100, { saRiskWeight: '1.5' })), ['243(2)(b)(iv)']],
    [{ ...tape(loans(100, home)), attestations: [] }, ['243(2)(c)']],
    [tape(loans(100, { ...home, loanToValue: '1.01' })), ['243(2)(d)']],
    [{ ...tape(loans(100, { ...home, saRiskWeight: '0.8' })), terms: { ...sts, abcp: true } }, ['243(1)(a)']],
    [{ pool: { amount: '1000', ksa: '0.08', w: '0' } }, ['243']],
  ])('case %#', (change, articles) => {
    expect(failed(change)).toEqual(articles);
  });

  test("for ABCP, a covering facility's weight stands in for those of the exposures", () => {
    const facility = (internalRating) => ({
      ...tape(loans(100, { saRiskWeight: '1.5' })),
      terms: { ...sts, abcp: true },
      holdings: [hold(A, { kind: 'off_balance', internalRating })],
      attestations: ['iaa_permission', 'abcp_liquidity_cover'],
    });
    expect([failed(facility('BBB')), failed(facility('BBB-'))]).toEqual([[], ['243(1)']]);
  });

  test('a failed test takes the treatment away', () => {
    const result = assess({ ...tape(loans(100, { ...corporate, assetClass: 'retail' })), terms: sts });
    near(result.positions[0].riskWeight, mezzanineWeight);
    expect(result.warnings).toEqual([expect.stringContaining('243(2)(b)(iii)')]);
  });

  test("in a synthetic deal only the originator's senior position is STS", () => {
    const treated = (role, date) =>
      assess({ date, terms: { ...sts, role, synthetic: true } }).tranches.map((t) => t.sts);
    expect(treated('originator')).toEqual([true, false, false]);
    expect([...treated('investor'), ...treated('originator', '2021-04-08')]).not.toContain(true);
  });
});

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
