import { compareText, groupBy, range } from '../../kernel/collections.js';
import { yearOf, yearStart } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import { chartOf, isResult, type Account, type Chart, type ChartRow } from './chart.js';
import { merged, sumOfLines, type Entry, type Line } from './entries.js';

/** A calendar year's books. */
export interface Year {
  readonly year: number;
  readonly chart: Chart;
  /** Numbered from 1 in this order, the opening entry first. */
  readonly entries: readonly Entry[];
}

export interface Balance {
  readonly generation: number | undefined;
  readonly account: Account;
  readonly opening: Money;
  readonly debit: Money;
  readonly credit: Money;
}

/** Every year from the first entry to the last, or to `lastYear` if that is later. */
export function yearsOf(journal: readonly Entry[], rows: readonly ChartRow[], lastYear = 0): Year[] {
  const byYear = groupBy(journal, ({ date }) => yearOf(date));
  if (byYear.size === 0) return [];
  const first = Math.min(...byYear.keys());
  let previous: readonly Entry[] = [];
  return range(Math.max(lastYear, ...byYear.keys()) - first + 1).map((offset) => {
    const year = first + offset;
    previous = [...openingEntries(year, previous), ...(byYear.get(year) ?? [])];
    return { year, chart: chartOf(year, rows), entries: previous };
  });
}

/** The balances of the year before, with each generation's result added to what it has retained. */
function openingEntries(year: number, before: readonly Entry[]): Entry[] {
  const carried = (line: Line): Line =>
    isResult(line.purpose) ? { purpose: 'retained', generation: line.generation, amount: line.amount } : line;
  const lines = merged(before.flatMap((entry) => entry.lines).map(carried));
  const date = yearStart(year);
  const entry: Entry = {
    journal: 'AN',
    piece: `AN-${year}`,
    label: `À-nouveaux ${year}`,
    date,
    pieceDate: date,
    lines,
  };
  return lines.length > 0 ? [entry] : [];
}

/** By generation, the common part first, then by account. */
export function trialBalance({ chart, entries }: Year): Balance[] {
  const lines = entries.flatMap(({ journal, lines }) => lines.map((line) => ({ ...line, opens: journal === 'AN' })));
  return [...groupBy(lines, ({ generation, purpose }) => [generation ?? 0, chart[purpose].number].join())]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, own]) => {
      const moves = own.filter(({ opens }) => !opens);
      return own.slice(0, 1).map(({ generation, purpose }) => ({
        generation,
        account: chart[purpose],
        opening: sumOfLines(own.filter(({ opens }) => opens)),
        debit: Money.sum(moves.map((line) => sidesOf(line).debit)),
        credit: Money.sum(moves.map((line) => sidesOf(line).credit)),
      }));
    });
}

export function sidesOf({ amount }: Line): { debit: Money; credit: Money } {
  return { debit: Money.max(amount, Money.ZERO), credit: Money.max(amount.negated(), Money.ZERO) };
}
