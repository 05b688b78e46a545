import fc from 'fast-check';
import { guaranteeCalculators } from '../../src/guarantees/guarantee.calculators.js';
import { callDeadline } from '../../src/guarantees/second-scheme/rules/parameters.js';
import { Money } from '../../src/kernel/money.js';

function calc(kind, input) {
  const { run, output } = guaranteeCalculators.find((calculator) => calculator.kind === kind);
  return output.parse(run(input));
}

const codes = ({ reasons }) => reasons.map(({ code }) => code);
const cents = (amount) => Money.of(amount).cents;
const amounts = (min = 0n) => fc.bigInt(min, 10n ** 11n).map((value) => Money.ofCents(value).toString());
const SEEDED = { seed: 2020, numRuns: 200 };

describe('calc pge', () => {
  const loan = { outstanding: '350000', initialRate: '0.9', advance: '90000', writtenOff: '50000' };

  test.each([
    ['example 1 at T', '350000', '50000', '45000.00', '0.7714', true, '0.7'],
    ['example 1 at T + 7 months', '210000', '50000', '45000.00', '0.6857', false, null],
    ['example 2', '250000', '150000', '0.00', '0.9', true, '0.9'],
    ['example 2, nearly repaid', '0.01', '150000', '0.00', '0.9', true, '0.9'],
    ['example 3', '300000', '100000', '0.00', '0.9', true, '0.9'],
    ['exactly 70 %', '225000', '50000', '45000.00', '0.7', true, '0.7'],
    ['a cent under 70 %', '224999.99', '50000', '45000.00', '0.6999', false, null],
    ['exactly 80 %', '450000', '50000', '45000.00', '0.8', true, '0.8'],
    ['a cent under 80 %', '449999.99', '50000', '45000.00', '0.7999', true, '0.7'],
  ])('%s', (_, outstanding, writtenOff, netAdvance, residualRate, eligible, band) => {
    expect(calc('pge', { ...loan, outstanding, writtenOff })).toMatchObject({
      netAdvance,
      residualRate,
      eligible,
      band,
    });
  });

  test('a loan in default is ineligible whatever its rate', () => {
    const result = calc('pge', { ...loan, advance: '0', performing: false });
    expect([result.residualRate, result.eligible, result.band, codes(result)]).toEqual([
      '0.9',
      false,
      null,
      ['in_default'],
    ]);
  });

  test('says where eligibility ends', () => {
    expect(calc('pge', loan).eligibleDownTo).toBe('225000.00');
    expect(calc('pge', { ...loan, writtenOff: '100000' }).eligibleDownTo).toBe('0.00');
    expect(calc('pge', { ...loan, initialRate: '0.70' }).eligibleDownTo).toBeNull();
  });

  test('is eligible at that amount, and not a cent below', () => {
    const property = fc.property(amounts(100n), fc.constantFrom('0.8', '0.9'), (advance, initialRate) => {
      const at = (outstanding) => calc('pge', { outstanding, initialRate, advance, writtenOff: '0.07' });
      const limit = at('1').eligibleDownTo;
      return at(limit).eligible && !at(Money.ofCents(cents(limit) - 1n).toString()).eligible;
    });
    fc.assert(property, SEEDED);
  });
});

describe('calc be-portfolio', () => {
  test.each([
    ["the text's loss of 2.5", '2.5', '0.00', '2.50'],
    ['the end of the first layer', '3', '0.00', '3.00'],
    ['within the second', '4', '0.50', '3.50'],
    ['the end of the second', '5', '1.00', '4.00'],
    ['within the third', '10', '5.00', '5.00'],
    ["a total loss, which leaves the lender the text's 23", '100', '77.00', '23.00'],
  ])('%s', (_, loss, stateShare, lenderShare) => {
    expect(calc('be-portfolio', { portfolio: '100', loss })).toMatchObject({ stateShare, lenderShare });
  });

  test("has the text's layers of 3, 2 and 95, guaranteed for 0, 1 and 76", () => {
    const { layers } = calc('be-portfolio', { portfolio: '100', loss: '100' });
    expect(layers.map(({ size, stateShare }) => `${size} ${stateShare}`)).toEqual([
      '3.00 0.00',
      '2.00 1.00',
      '95.00 76.00',
    ]);
  });

  test('loses no cent between the layers', () => {
    const property = fc.property(amounts(1n), amounts(1n), (a, b) => {
      const [loss, portfolio] = cents(a) < cents(b) ? [a, b] : [b, a];
      const { layers } = calc('be-portfolio', { portfolio, loss });
      const total = (field) => Money.sum(layers.map((layer) => Money.of(layer[field]))).toString();
      expect([total('size'), total('loss')]).toEqual([portfolio, loss]);
    });
    fc.assert(property, SEEDED);
  });
});

describe('calc be-loss', () => {
  const shop = { principal: '500000', interest: '7500', recoveries: '170000' };
  const first = (cover) => ({ cover, pariPassu: false });
  const equal = (cover) => ({ cover, pariPassu: true });

  test.each([
    ['4.34 (a)', [], '337500.00', '270000.00', []],
    ['4.34 (b)', [first('100000')], '237500.00', '190000.00', ['100000.00']],
    ['4.34 (c)', [equal('100000')], '287500.00', '230000.00', ['50000.00']],
    ['4.34 (d)', [equal('100000'), equal('50000')], '279166.67', '223333.34', ['41666.67', '16666.66']],
    ['a cover above the loss', [equal('900000')], '168750.00', '135000.00', ['168750.00']],
    ['two equal covers', [equal('90000'), equal('90000')], '277500.00', '222000.00', ['30000.00', '30000.00']],
    ['both kinds', [equal('100000'), first('300000')], '18750.00', '15000.00', ['18750.00', '300000.00']],
    ['a guarantor that pays all', [first('400000'), equal('1000')], '0.00', '0.00', ['337500.00', '0.00']],
  ])('%s', (_, guarantees, loss, stateShare, pays) => {
    const result = calc('be-loss', { ...shop, guarantees });
    expect(result).toMatchObject({ loss, stateShare });
    expect(result.guarantors.map((guarantor) => guarantor.pays)).toEqual(pays);
  });

  test('recoveries above the debt leave no loss', () => {
    expect(calc('be-loss', { ...shop, recoveries: '600000' })).toMatchObject({ loss: '0.00', stateShare: '0.00' });
  });

  test('no guarantor pays above its cover, and their order does not change the loss', () => {
    const guarantee = fc.record({ cover: amounts(), pariPassu: fc.boolean() }, { noNullPrototype: true });
    const property = fc.property(amounts(1n), fc.array(guarantee, { maxLength: 5 }), (principal, guarantees) => {
      const of = (list) => calc('be-loss', { principal, interest: '0', recoveries: '0', guarantees: list });
      const { loss, guarantors } = of(guarantees);
      expect(guarantors.filter(({ pays, cover }) => cents(pays) > cents(cover))).toEqual([]);
      expect(of(guarantees.toReversed()).loss).toBe(loss);
    });
    fc.assert(property, SEEDED);
  });
});

describe('calc be-eligibility', () => {
  const credit = { grantDate: '2020-09-01', maturityDate: '2023-09-01', sme: true, optedIn: true };
  const dates = (grantDate, maturityDate) => ({ grantDate, maturityDate });
  const takeover = { purpose: 'first_scheme_refinancing', inFirstScheme: true, forbearanceExpected: true };

  test.each([
    [{}, []],
    [dates('2020-07-23', '2022-07-23'), ['granted_too_early']],
    [dates('2020-07-24', '2022-07-24'), []],
    [dates('2021-12-31', '2026-12-31'), []],
    [dates('2022-01-01', '2024-01-01'), ['granted_too_late']],
    [dates('2020-09-01', '2021-09-01'), ['term_too_short']],
    [dates('2020-09-01', '2021-09-02'), []],
    [dates('2020-09-01', '2023-09-02'), ['term_too_long']],
    [dates('2021-01-04', '2026-01-05'), ['term_too_long']],
    [{ sme: false, optedIn: false }, ['not_sme', 'not_opted_in']],
    [{ purpose: 'refinancing' }, ['refinancing']],
    [{ purpose: 'redrawing' }, ['redrawing']],
    [{ product: 'leasing' }, ['leasing']],
    [{ product: 'factoring' }, ['factoring']],
    [{ product: 'consumer' }, ['book_vii_credit']],
    [{ product: 'mortgage' }, ['book_vii_credit']],
    [{ product: 'syndicated' }, ['no_distinct_commitment']],
    [{ product: 'syndicated', distinctCommitment: true }, []],
    [takeover, []],
    [{ ...takeover, inFirstScheme: false }, ['not_in_first_scheme']],
    [{ ...takeover, forbearanceExpected: false }, ['no_forbearance_expected']],
  ])('%j gives %j', (change, reasons) => {
    const result = calc('be-eligibility', { ...credit, ...change });
    expect([result.eligible, codes(result)]).toEqual([reasons.length === 0, reasons]);
  });

  test.each([
    ['2020-12-23', '2025-06-30'],
    ['2020-12-24', '2027-12-31'],
    ['2021-06-14', '2028-06-30'],
  ])('under the rules of %s the deadline to call is %s', (on, deadline) => {
    expect(callDeadline(on).value).toBe(deadline);
  });
});

describe('the ceilings and the premium', () => {
  test.each([
    ['4.6: the whole market has 10 billion', { marketSharePct: '100' }, '10000000000.00'],
    ['a share of 2.5 %', {}, '250000000.00'],
    ['a first scheme at 80 % of the allocation', { firstScheme: '1000000000' }, '250000000.00'],
    ['a first scheme at 96 %', { firstScheme: '1200000000' }, '50000000.00'],
    ['4.12: de minimis', { businessCredit: '20000' }, '0.00'],
  ])('envelope: %s', (_, change, envelope) => {
    expect(calc('be-envelope', { marketSharePct: '2.5', businessCredit: '20000.01', ...change }).envelope).toBe(
      envelope,
    );
  });

  test.each([
    ['4.24: A takes 60 of 100', { liquidityNeeds: '100', secondScheme: '60' }, '100.00', '40.00'],
    ['twice the wage bill', { liquidityNeeds: '100', wageBill: '70', turnover: '400' }, '140.00', '140.00'],
    ['a quarter of turnover', { wageBill: '70', turnover: '800', firstScheme: '50' }, '200.00', '150.00'],
    ['a cap that is used up', { turnover: '100', firstScheme: '50' }, '25.00', '0.00'],
  ])('group cap: %s', (_, input, cap, headroom) => {
    expect(calc('be-group-cap', input)).toMatchObject({ cap, headroom });
  });

  test.each([
    ['2024-01-04', '5475.00'], // 1,095 days at 0.5 %
    ['2024-01-05', '10960.00'], // 1,096 days at 1 %
  ])('premium on 360,000 from 2021-01-04 to %s', (maturityDate, premium) => {
    expect(calc('be-premium', { principal: '360000', grantDate: '2021-01-04', maturityDate }).premium).toBe(premium);
  });
});

test.each([
  ['pge', { outstanding: '0', initialRate: '0.9', advance: '0', writtenOff: '0' }, 'outstanding'],
  ['pge', { outstanding: '1', initialRate: '90', advance: '0', writtenOff: '0' }, 'initialRate'],
  ['pge', { outstanding: '1', initialRate: '0.9', advance: '-1', writtenOff: '0' }, 'advance'],
  ['be-portfolio', { portfolio: '100', loss: '100.01' }, 'loss'],
  ['be-loss', { principal: '1', interest: '0.015', recoveries: '0' }, 'interest'],
  [
    'be-loss',
    { principal: '1', interest: '0', recoveries: '0', guarantees: [{ cover: '1' }] },
    'guarantees.0.pariPassu',
  ],
  ['be-group-cap', {}, 'liquidityNeeds'],
  ['be-envelope', { marketSharePct: '101', businessCredit: '1' }, 'marketSharePct'],
  ['be-premium', { principal: '1', grantDate: '2021-01-04', maturityDate: '2021-01-04' }, 'maturityDate'],
])('calc %s refuses %j by field', (kind, input, field) => {
  expect(() => calc(kind, input)).toThrow(expect.objectContaining({ name: 'Refusal', field }));
});
