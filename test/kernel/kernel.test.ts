import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { Clock } from '../../src/kernel/clock.js';
import { addDays, addMonths, daysBetween, isPlainDate, lastMonthEnd } from '../../src/kernel/dates.js';
import { Decimal } from '../../src/kernel/decimal.js';
import { amountField, cellTypes, dateField, idField } from '../../src/kernel/fields.js';
import { Money } from '../../src/kernel/money.js';
import { share } from '../../src/kernel/sharing.js';

const seeded = { seed: 1999, numRuns: 300 };
const weights = (values) => new Map(values.map((value, index) => [`P${index}`, new Decimal(value)]));

describe('money', () => {
  test.each([
    ['0.005', '0.01'],
    ['0.0049', '0.00'],
    ['-0.001', '0.00'],
    ['-2.675', '-2.68'],
    ['68000000.07', '68000000.07'],
  ])('%s rounds to %s', (exact, rounded) => {
    expect(Money.rounded(new Decimal(exact)).toString()).toBe(rounded);
  });

  test('2,500 francs are 381.12 euros', () => {
    expect(Money.fromFrancs('2500').toString()).toBe('381.12');
  });

  test('a fraction of a cent is refused', () => {
    expect(() => Money.of('1.005')).toThrow('whole number of cents');
  });
});

describe('sharing', () => {
  test('5 cents by weights 0, 7, 3 give nothing, 4 and 1', () => {
    const shares = share(Money.of('0.05'), weights([0, 7, 3]));
    expect([...shares].map(([id, part]) => `${id} ${part}`)).toEqual(['P1 0.04', 'P2 0.01']);
  });

  test('shares add up, and each is within a cent of exact', () => {
    const someWeights = fc.array(fc.nat(100_000), { minLength: 1 }).filter((all) => all.some(Boolean));
    fc.assert(
      fc.property(fc.bigInt(-(10n ** 14n), 10n ** 14n), someWeights, (cents, hundredths) => {
        const byParty = weights(hundredths.map((value) => new Decimal(value).div(100)));
        const total = Decimal.sum(...byParty.values());
        const shares = share(Money.ofCents(cents), byParty);
        expect(Money.sum(shares.values()).cents).toBe(cents);
        for (const [id, weight] of byParty) {
          const exact = weight.times(cents.toString()).div(total);
          const error = exact.minus((shares.get(id)?.cents ?? 0n).toString());
          expect(error.abs().lt(1)).toBe(true);
        }
      }),
      seeded,
    );
  });
});

describe('dates', () => {
  test('arithmetic agrees with Temporal', () => {
    const offset = fc.integer({ min: -800, max: 800 });
    fc.assert(
      fc.property(fc.nat(60_000), offset, (days, shift) => {
        const date = Temporal.PlainDate.from('1970-01-01').add({ days });
        expect(addDays(date.toString(), shift)).toBe(date.add({ days: shift }).toString());
        expect(addMonths(date.toString(), shift)).toBe(date.add({ months: shift }).toString());
        expect(daysBetween('1970-01-01', date.toString())).toBe(days);
      }),
      seeded,
    );
  });

  test('only real days are dates', () => {
    expect(['2000-02-29', '1900-02-29', '2001-04-31', '2001-4-1'].filter(isPlainDate)).toEqual(['2000-02-29']);
  });

  test('the last month end', () => {
    expect(['2000-03-31', '2000-03-30'].map(lastMonthEnd)).toEqual(['2000-03-31', '2000-02-29']);
  });

  test('today is the day in Paris', () => {
    const clock = Object.assign(new Clock(), { now: () => new Date('2026-06-30T22:30:00Z') });
    expect(clock.today()).toBe('2026-07-01');
  });
});

describe('fields', () => {
  test('amounts are normalised, and floats refused', () => {
    expect(amountField.parse('12.5')).toBe('12.50');
    expect([12.5, '1e3', '-1', '1.234'].map((value) => amountField.safeParse(value).success)).not.toContain(true);
  });

  test('a described or refined field keeps its cell type', () => {
    const fields = [amountField.describe('x'), dateField.describe('x'), idField.regex(/x/)];
    expect(fields.map((field) => cellTypes.get(field)?.cell)).toEqual(['amount', 'date', 'text']);
  });
});
