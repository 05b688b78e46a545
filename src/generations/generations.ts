import type { Sql } from '../database/sql.js';
import { splitStream, type NewEvent } from '../event-log/event.js';
import { readCategory, type Viewpoint } from '../event-log/reading.js';
import { getOrAdd } from '../kernel/collections.js';
import { StoredLoanBook } from '../loans/stored-loan-book.js';
import { Generation } from './generation.aggregate.js';
import type { GenerationEvent } from './generation.events.js';

export class Generations {
  private readonly byYear = new Map<number, Generation>();

  readonly isClosed = (year: number): boolean => this.byYear.get(year)?.closedOn !== undefined;

  get(year: number): Generation {
    return getOrAdd(this.byYear, year, () => new Generation(year));
  }

  /** Oldest first. */
  all(): Generation[] {
    return [...this.byYear.values()].sort((a, b) => a.year - b.year);
  }

  /** Those that have hypotheses or a sizing, or that are among the years with loans. */
  known(yearsWithLoans: readonly number[] = []): Generation[] {
    for (const year of yearsWithLoans) this.get(year);
    return this.all().filter(
      ({ year, isSized, hypotheses }) => isSized || hypotheses.values().length > 0 || yearsWithLoans.includes(year),
    );
  }

  apply(event: NewEvent): void {
    this.get(Number(splitStream(event.stream).id)).apply(event as NewEvent<GenerationEvent>, true);
  }
}

export async function readGenerations(sql: Sql, viewpoint?: Viewpoint): Promise<Generations> {
  const generations = new Generations();
  for (const event of await readCategory(sql, 'generation', viewpoint)) generations.apply(event);
  return generations;
}

/** The years that have hypotheses or loans. */
export async function knownYears(sql: Sql): Promise<Set<number>> {
  const known = (await readGenerations(sql)).known(await new StoredLoanBook(sql).generations());
  return new Set(known.map(({ year }) => year));
}
