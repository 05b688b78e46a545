import {
  A,
  B,
  C,
  assess,
  corporate,
  first,
  hold,
  mezzanineWeight,
  near,
  onIrb,
  originator,
  points,
  tape,
} from './invented-deal.js';
import { figure, integratedWeight, loans } from './support.js';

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
