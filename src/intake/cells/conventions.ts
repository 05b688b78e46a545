import { getOrAdd } from '../../kernel/collections.js';
import type { RawRow } from '../formats/sheet.js';
import type { Binding } from '../headers/header.js';
import type { Locale } from '../read-options.js';
import type { WrittenDate } from './dates.js';
import { Fault } from './fault.js';
import { readNumber, type Mark } from './numbers.js';
import { clean } from './text.js';

export const NUMERIC_TYPES: ReadonlySet<string> = new Set(['integer', 'amount', 'percent', 'decimal']);

/** The answer for a doubtful number until `survey` has seen the whole file. */
export const NEEDS_SURVEY = new Fault('needs_survey', '');

/** How one table writes its numbers and dates. A file with no doubtful number is read once; any other, twice. */
export class Conventions {
  private marks: Map<number, Set<Mark>> | undefined;
  private orderProved = false;
  private readonly assumedDates = new Set<string>();
  private shortYear: string | undefined;

  constructor(readonly locale: Locale | undefined) {}

  /** Notes the decimal marks that each numeric column proves. */
  async survey(batches: AsyncIterable<readonly RawRow[]>, bindings: readonly Binding[]): Promise<void> {
    const marks = new Map<number, Set<Mark>>();
    const numeric = bindings.filter(({ field }) => NUMERIC_TYPES.has(field.type));
    for await (const rows of batches) {
      for (const { cells } of rows) {
        for (const { index } of numeric) {
          const cell = cells[index];
          if (typeof cell !== 'string' || cell === '') continue;
          const number = readNumber(clean(cell), true);
          if (number instanceof Fault || !number.mark || number.grouped) continue;
          getOrAdd(marks, index, () => new Set()).add(number.mark);
        }
      }
    }
    this.marks = marks;
  }

  /** The column's own cells decide, then `--locale`, then the other columns. */
  decimalMark(column: number, readings: string): Mark | Fault {
    if (!this.marks) return NEEDS_SURVEY;
    const own = [...(this.marks.get(column) ?? [])];
    const chosen = this.locale && (this.locale === 'fr' ? ',' : '.');
    if (chosen && own.length === 1 && own[0] !== chosen) {
      const conflict = `the rest of its column contradicts --locale ${this.locale}`;
      return new Fault('ambiguous_number', `could be ${readings}, and ${conflict}`);
    }
    const seen = own.length > 0 ? own : [...new Set([...this.marks.values()].flatMap((marks) => [...marks]))];
    return (
      chosen ??
      (seen.length === 1 ? seen[0] : undefined) ??
      new Fault('ambiguous_number', `could be ${readings}. Give --locale fr (decimal comma) or --locale en (point)`)
    );
  }

  noteDate({ value, order, shortYear }: WrittenDate): void {
    if (order === 'proved') this.orderProved = true;
    if (order === 'assumed' && this.assumedDates.size < 100) this.assumedDates.add(value);
    if (shortYear) this.shortYear ??= value;
  }

  /** The dates that were read day first though nothing in the file proves it. */
  unprovedDates(): string[] {
    return this.orderProved || this.locale ? [] : [...this.assumedDates];
  }

  /** A date that was written with a year of two digits. */
  shortYearExample(): string | undefined {
    return this.shortYear;
  }
}
