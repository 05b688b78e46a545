import { assumed } from '../../src/forecast/rules/assumptions.js';
import { befallen, yearlyShocks } from '../../src/forecast/rules/chance.js';
import { newEpisode, restOfEpisode } from '../../src/forecast/rules/drawn-episodes.js';
import { spreadOf, timingOf } from '../../src/forecast/rules/spread.js';
import { range } from '../../src/kernel/collections.js';
import { addDays } from '../../src/kernel/dates.js';
import { Dice } from '../../src/kernel/dice.js';
import { Money } from '../../src/kernel/money.js';
import { periodsOf } from '../../src/loans/rules/periods.js';
import { Relief } from '../../src/loans/rules/relief.js';
import { CONVENTION_RULES } from '../../src/parameters/rules/fund-rules.js';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const deviation = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);

describe('chance', () => {
  it('gives shocks of mean 1, of the deviation asked for, that come in runs', () => {
    const shocks = yearlyShocks(0.25, new Dice(1));
    const factors = range(20_000).map(() => shocks.next().value);
    const logs = factors.map((factor) => Math.log(factor) + 0.25 ** 2 / 2);
    expect(mean(factors)).toBeCloseTo(1, 1);
    expect(deviation(logs)).toBeCloseTo(0.25, 2);
    expect(mean(logs.slice(1).map((log, year) => log * logs[year])) / 0.25 ** 2).toBeCloseTo(0.5, 1);
  });

  it.each([1, 20])('counts events as a binomial law over all that a weight of %i stands for', (weight) => {
    const dice = new Dice(2);
    const counts = range(600).map(() => weight * new Set(befallen(range(400), weight, 0.1, dice)).size);
    expect(mean(counts) / (400 * weight * 0.1)).toBeCloseTo(1, 1);
    expect(Math.abs(deviation(counts) / Math.sqrt(400 * weight * 0.1 * 0.9) - 1)).toBeLessThan(0.12);
  });
});

describe('a drawn episode', () => {
  const terms = { contractDate: '2000-01-10', termMonths: 240, instalment: '600.00', borrowers: 1 };
  const reliefOf = (own, declarations = []) =>
    new Relief({ terms: { ...terms, ...own }, declarations, changes: [] }, CONVENTION_RULES);

  it.each([
    ['monthly', '2000-02-05'],
    ['monthly', '2000-01-31'],
    ['quarterly', '2000-03-30'],
  ])('gives one unbroken period of the mean length: %s from %s', (frequency, firstDueDate) => {
    const dice = new Dice(3);
    const own = { frequency, firstDueDate };
    const lengths = range(365).map((day) => {
      const claim = { borrower: 1, date: addDays('2003-01-01', day) };
      const periods = periodsOf(reliefOf(own, newEpisode(reliefOf(own), claim, 9, dice)));
      expect(periods).toHaveLength(1);
      return periods[0].months;
    });
    expect(mean(lengths)).toBeCloseTo(9, 0);
  });

  it('does not revive an episode whose certificates stopped long ago', () => {
    const relief = reliefOf({ frequency: 'monthly', firstDueDate: '2000-02-05' }, [
      { type: 'claim', borrower: 1, date: '2003-01-10' },
    ]);
    const restOn = (day) => restOfEpisode(relief, relief.episodes[0], day, 12, new Dice(1));
    expect(restOn('2003-01-31').map(({ type }) => type)).toEqual([...Array(11).fill('certificate'), 'return_to_work']);
    expect(restOn('2003-06-30')).toEqual([]);
  });
});

describe('summing up draws', () => {
  it('takes percentiles by nearest rank', () => {
    const amounts = [20, 3, 6, 7, 8, 8, 10, 13, 15, 16].map((euros) => Money.of(String(euros)));
    expect(spreadOf(amounts)).toEqual({
      mean: '10.60',
      p5: '3.00',
      p25: '7.00',
      p50: '8.00',
      p75: '15.00',
      p95: '20.00',
    });
  });

  it('gives no median day to what fewer than half of the draws have', () => {
    const days = ['2009-01-01', undefined, '2004-01-01', undefined];
    expect(timingOf(days)).toEqual({ chancePct: '50.0', earliest: days[2], median: days[0], latest: days[0] });
    expect(timingOf([...days, undefined]).median).toBeUndefined();
  });
});

it("a year's value is that of the latest row to give it", () => {
  const outlook = {
    tmePct: '1',
    years: [
      { from: 2010, yieldPct: '9' },
      { from: 2008, tmePct: '3' },
      { from: 2005, tmePct: '2' },
    ],
  };
  expect([2004, 2005, 2008, 2011].map((year) => assumed(outlook, 'tmePct', year))).toEqual(['1', '2', '3', '3']);
});
