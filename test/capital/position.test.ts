import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describeWithShared, sharedPath } from '../support/shared.js';
import { calc, figure, integratedWeight, refusedField, weight } from './support.js';

const sa = { approach: 'SEC-SA', ksa: '0.08', w: '0', attachment: '0.1', detachment: '0.2', senior: false };
const irba = { approach: 'SEC-IRBA', kirb: '0.2124', lgd: '0.8187', n: '100', maturity: '2.5', senior: false };
const mezzanine = { ...irba, kirb: '0.05', lgd: '0.45', attachment: '0.06', detachment: '0.1' };
const erba = { approach: 'SEC-ERBA', maturity: '1', attachment: '0.1', detachment: '0.1', senior: false };

describe('published examples', () => {
  // Central Bank of the UAE, guidance on securitisation, "Example Calculations", paragraphs 33 to 40.
  test('UAE, SEC-SA: KA of 0.1235 and 954 %', () => {
    const input = { ...sa, ksa: '0.09', w: '0.06', unknownShare: '0.01', attachment: '0.05', detachment: '0.25' };
    const result = calc('position', input);
    expect(figure(result, 'known')).toBe(0.1146);
    expect(figure(result, 'KA')).toBeCloseTo(0.1235, 4);
    expect(Number(result.riskWeight)).toBeCloseTo(9.54, 2);
  });

  test('UAE, SEC-ERBA: BB+ gives 497.5 %, then 373 %', () => {
    const result = calc('position', { ...erba, ratings: 'BB+', maturity: 2, attachment: '0.05', detachment: '0.30' });
    expect(figure(result, 'thin')).toBe(4.975);
    expect(result.riskWeight).toBe('3.7312500000');
  });

  // Basel Committee, d374, as quoted second hand.
  test.each([
    [{ senior: true, attachment: '0.30', detachment: '1' }, 0.2878],
    [{ attachment: '0.05', detachment: '0.30' }, 10.5694],
  ])('Basel, SEC-IRBA: %j', (tranche, expected) => {
    expect(weight({ ...irba, ...tranche })).toBeCloseTo(expected, 4);
  });
});

describe('SEC-IRBA', () => {
  test.each([
    [{ senior: true, n: 25 }, 3.56 / 25 - 1.85 * 0.05 + 0.55 * 0.45 + 0.07 * 2.5],
    [{ senior: true, n: 24 }, 0.11 + 2.61 / 24 - 2.91 * 0.05 + 0.68 * 0.45 + 0.07 * 2.5],
    [{ n: 25 }, 0.16 + 2.87 / 25 - 1.03 * 0.05 + 0.21 * 0.45 + 0.07 * 2.5],
    [{ n: 24 }, 0.22 + 2.35 / 24 - 2.46 * 0.05 + 0.48 * 0.45 + 0.07 * 2.5],
    [{ senior: true, retail: true }, -7.48 * 0.05 + 0.71 * 0.45 + 0.24 * 2.5],
    [{ retail: true, n: undefined }, -5.78 * 0.05 + 0.55 * 0.45 + 0.27 * 2.5],
    [{ retail: true, sts: true, maturity: 9 }, 0.5 * (-5.78 * 0.05 + 0.55 * 0.45 + 0.27 * 5)],
    [{ sts: true }, 0.3],
  ])('p for %j', (change, p) => {
    const result = calc('position', { ...mezzanine, ...change });
    expect(figure(result, 'p')).toBeCloseTo(p, 9);
    expect(Number(result.riskWeight)).toBeCloseTo(integratedWeight(0.05, p, 0.06, 0.1), 6);
  });

  test('a mixed pool blends K, and takes p from its IRB part alone', () => {
    const result = calc('position', { ...mezzanine, irbShare: '0.96', ksa: '0.1' });
    expect(figure(result, 'K')).toBe(0.052);
    expect(figure(result, 'p')).toBe(figure(calc('position', mezzanine), 'p'));
  });

  test.each([
    [{ c1: '0.02' }, 50],
    [{ c1: '0.02', cm: '0.02', m: 1 }, 50],
    [{ c1: '0.02', cm: '0.11', m: 10 }, 1 / (0.02 * 0.11 + 0.01 * 0.8)],
    [{ c1: '0.02', cm: '0.8', m: 60 }, 1 / (0.02 * 0.8)],
  ])('the simplified N for %j', (shares, n) => {
    const result = calc('position', { ...mezzanine, n: undefined, lgd: undefined, ...shares });
    expect([figure(result, 'N'), figure(result, 'LGD')]).toEqual([expect.closeTo(n, 8), 0.5]);
  });

  test.each([
    [{ legalMaturity: 3 }, 2.6],
    [{ legalMaturity: 30 }, 5],
    [{ legalMaturity: '0.5' }, 1],
    [{ cashFlows: '1:100; 3:300' }, 2.5],
    [{ cashFlows: '2020-01-01:999; 2027-12-31:5', date: '2025-12-31' }, 2],
  ])('MT for %j', (terms, years) => {
    expect(figure(calc('position', { ...mezzanine, maturity: undefined, ...terms }), 'MT')).toBe(years);
  });
});

describe('SEC-SA', () => {
  const top = { attachment: '0.9', detachment: '1' };
  test.each([
    [{}, integratedWeight(0.08, 1, 0.1, 0.2), []],
    [{ sts: true }, integratedWeight(0.08, 0.5, 0.1, 0.2), []],
    [{ resecuritisation: true, w: '0.2' }, integratedWeight(0.08, 1.5, 0.1, 0.2), []],
    [{ unknownShare: '0.05' }, integratedWeight(0.126, 1, 0.1, 0.2), []],
    [{ unknownShare: '0.0501' }, 12.5, ['full_weight']],
    [{ attachment: '0', detachment: '0.08' }, 12.5, ['full_weight']],
    [{ ...top, senior: true }, 0.15, ['floor']],
    [{ ...top, senior: true, sts: true }, 0.1, ['floor']],
    [{ ...top, sts: true }, 0.15, ['floor']],
    [{ ...top, senior: true, resecuritisation: true }, 1, ['floor']],
    [{ ksa: '0', attachment: '0' }, 0.15, ['floor']],
    [{ attachment: '0.16', detachment: '0.16' }, 12.5 / Math.E, []],
    [{ ...top, additionalRiskWeight: '0.375' }, 0.525, ['floor']],
    [{ additionalRiskWeight: '12' }, 12.5, ['full_weight']],
  ])('%j', (change, expected, bounds) => {
    const result = calc('position', { ...sa, ...change });
    expect([Number(result.riskWeight), result.bounds]).toEqual([expect.closeTo(expected, 6), bounds]);
  });
});

describe('SEC-ERBA', () => {
  test.each([
    ['AAA', 1],
    ['Aaa (sf)', 1],
    ['AA-sf', 4],
    ['A1', 5],
    ['A-', 7],
    ['Baa3(sf)', 10],
    ['B', 15],
    ['B3', 16],
    ['CCC-', 17],
    ['Caa3', 17],
    ['Fitch: CCC', 17],
    ['Fitch: CCC-sf', 18],
    ['Ca', 18],
    ['AAA; A2', 6],
    ['BBB; AAA; Aa2', 3],
  ])('%s is step %i', (ratings, step) => {
    expect(figure(calc('position', { ...erba, ratings }), 'creditQualityStep')).toBe(step);
  });

  test.each([
    [{ ratings: 'A-1+ (sf)' }, 0.15],
    [{ ratings: 'P-2' }, 0.5],
    [{ ratings: 'F3sf' }, 1],
    [{ ratings: 'F1', sts: true }, 0.1],
    [{ ratings: 'A-2', sts: true }, 0.3],
    [{ creditQualityStep: 3, shortTerm: true, sts: true }, 0.6],
    [{ ratings: 'B', shortTerm: true }, 12.5],
    [{ creditQualityStep: 18, attachment: '0', detachment: '0.5' }, 12.5],
    [{ creditQualityStep: 17, attachment: '0', detachment: '0.9' }, 6.25],
    [{ creditQualityStep: 9, senior: true, maturity: 3, detachment: '1' }, 0.975],
  ])('%j weighs %d', (change, expected) => {
    expect(weight({ ...erba, ...change })).toBe(expected);
  });

  test('a thick tranche stops at the floor, or at the weight of a senior one', () => {
    const thick = { ...erba, detachment: '0.6' };
    expect(calc('position', { ...thick, creditQualityStep: 1, sts: true })).toMatchObject({
      riskWeight: '0.1500000000',
      bounds: ['floor'],
    });
    expect(calc('position', { ...thick, creditQualityStep: 5 })).toMatchObject({
      riskWeight: '0.4000000000',
      bounds: ['senior_tranche_floor'],
    });
  });
});

describeWithShared('the tables of the Regulation', () => {
  test.each([
    ['Tabelul 2', false],
    ['Tabelul 4', true],
  ])('every cell of %s', (title, sts) => {
    const law = readFileSync(sharedPath('law/crr-247-to-270a.ro.txt'), 'utf8');
    const cells = law.slice(law.indexOf(title)).match(/^[\d\s]+%$/gm);
    const expected = cells.slice(0, 72).map((cell) => Number(cell.trim().split('\n').at(-1).replace(/\D/g, '')) / 100);
    const actual = Array.from({ length: 18 }).flatMap((_, index) =>
      [true, false].flatMap((senior) =>
        [1, 5].map((maturity) => weight({ ...erba, sts, senior, maturity, creditQualityStep: index + 1 })),
      ),
    );
    expect(actual).toEqual(expected);
  });
});

test.each([
  [{ ...sa, attachment: '0.3' }, 'attachment'],
  [{ ...sa, detachment: '1.2' }, 'detachment'],
  [{ ...sa, ksa: '-0.1' }, 'ksa'],
  [{ ...sa, w: undefined }, 'w'],
  [{ ...sa, senior: undefined }, 'senior'],
  [{ ...sa, sts: true, resecuritisation: true }, 'sts'],
  [{ ...sa, date: '2018-12-31' }, 'date'],
  [{ ...mezzanine, n: 0 }, 'n'],
  [{ ...mezzanine, maturity: undefined }, 'maturity'],
  [{ ...mezzanine, maturity: -1 }, 'maturity'],
  [{ ...mezzanine, cashFlows: 'soon:100' }, 'cashFlows'],
  [{ ...mezzanine, resecuritisation: true }, 'approach'],
  [{ ...mezzanine, irbShare: '0.94', ksa: '0.08' }, 'irbShare'],
  [{ ...mezzanine, n: undefined, lgd: undefined, c1: '0.031' }, 'c1'],
  [{ ...mezzanine, n: undefined, lgd: undefined, c1: '0.01', cm: '0.5', m: 2 }, 'cm'],
  [{ ...erba, creditQualityStep: 19 }, 'creditQualityStep'],
  [{ ...erba, ratings: 'AAB' }, 'ratings'],
  [{ ...erba, ratings: 'AAA; P-1' }, 'ratings'],
  [erba, 'creditQualityStep'],
])('refuses %j by its field %s', (input, field) => {
  expect(refusedField('position', input)).toBe(field);
});

describe('properties', () => {
  const text = (tenThousandths) => (tenThousandths / 10_000).toFixed(4);
  const whole = (min, max) => fc.integer({ min, max });
  const ratio = whole(0, 10_000).map(text);
  const common = { senior: fc.boolean(), sts: fc.boolean(), maturity: whole(0, 8) };
  const irbaOf = (kirb) =>
    fc.record({
      ...common,
      approach: fc.constant('SEC-IRBA'),
      kirb,
      lgd: ratio,
      n: whole(1, 200),
      retail: fc.boolean(),
    });
  const saOf = (ksa, w) => fc.record({ ...common, approach: fc.constant('SEC-SA'), ksa, w });
  const rated = fc.record({ ...common, approach: fc.constant('SEC-ERBA'), creditQualityStep: whole(1, 18) });
  const method = fc.oneof(irbaOf(ratio), irbaOf(whole(0, 1500).map(text)), saOf(ratio, ratio), rated);
  const holds = (...property) => fc.assert(fc.property(...property), { seed: 575, numRuns: 200 });
  const between = (input, bottom, top) => weight({ ...input, attachment: text(bottom), detachment: text(top) });

  test('a weight lies between its floor and 1,250 %', () => {
    holds(method, whole(0, 10_000), whole(0, 10_000), (input, a, b) => {
      const result = between(input, Math.min(a, b), Math.max(a, b));
      expect(result).toBeGreaterThanOrEqual(input.sts && input.senior ? 0.1 : 0.15);
      expect(result).toBeLessThanOrEqual(12.5);
    });
  });

  test('a weight never rises as a tranche of the same thickness and rank moves up', () => {
    holds(method, whole(0, 3000), whole(0, 4000), whole(1, 3000), (input, bottom, thickness, rise) => {
      const lower = between(input, bottom, bottom + thickness);
      expect(between(input, bottom + rise, bottom + rise + thickness)).toBeLessThanOrEqual(lower);
    });
  });

  test('a weight is continuous as either point crosses K', () => {
    const k = whole(100, 9000).map(text);
    holds(fc.oneof(irbaOf(k), saOf(k, fc.constant('0'))), (input) => {
      const near = (offset) => (Number(input.kirb ?? input.ksa) + offset).toFixed(12);
      const across = (points) =>
        Math.abs(weight({ ...input, ...points(1e-10) }) - weight({ ...input, ...points(-1e-10) }));
      expect(across((offset) => ({ attachment: near(offset), detachment: near(0.05) }))).toBeLessThan(1e-6);
      expect(across((offset) => ({ attachment: near(-0.01), detachment: near(offset) }))).toBeLessThan(1e-6);
    });
  });
});
