import { Injectable } from '@nestjs/common';
import { closedUntil } from '../calendar/calendar-state.js';
import { readCollectors } from '../collectors/collectors.js';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';
import { foldStream } from '../event-log/folding.js';
import { readWhere, type Viewpoint } from '../event-log/reading.js';
import { resolveViewpoint } from '../event-log/viewpoint.js';
import { yearEnd, yearOf } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';
import type { ExportQuery, FecQuery } from './accounting.schemas.js';
import { ChartChanges } from './chart.aggregate.js';
import { fec, fecName } from './rules/fec.js';
import { hledgerJournal } from './rules/hledger.js';
import { journalOf } from './rules/journal.js';
import { yearsOf, type Year } from './rules/years.js';

const CATEGORIES = ['calendar', 'collector', 'generation', 'bank', 'placement'];

/** The books are projected from the log when they are read, so they cost the daily close nothing. */
export async function readYears(sql: Sql, viewpoint: Viewpoint): Promise<Year[]> {
  const { asOf, knownAt } = viewpoint;
  const condition = "stream NOT LIKE 'loan-%' AND split_part(stream, '-', 1) = ANY($3)";
  // `asOf` bounds the day of posting, which is not always the event's own.
  const journal = journalOf(await readWhere(sql, { knownAt }, condition, [CATEGORIES]));
  const { rows } = await foldStream(sql, new ChartChanges(), viewpoint);
  const closed = await closedUntil(sql, viewpoint);
  const posted = journal.filter(({ date }) => date <= (asOf ?? date));
  return yearsOf(posted, rows.values(), closed && yearOf(closed));
}

export interface BooksFile {
  readonly name: string;
  readonly content: string;
  /** Whether the year is closed, so that its entries can no longer change. */
  readonly final: boolean;
}

/** A year's books as files. */
@Injectable()
export class Books {
  constructor(private readonly database: Database) {}

  fec(year: number, query: FecQuery): Promise<BooksFile> {
    return this.file(year, query, fecName(query.siren, year), async (books, sql, viewpoint) => {
      const collectors = (await readCollectors(sql, viewpoint)).all();
      const lastDay = yearEnd(year);
      return fec(books, new Map(collectors.map((collector) => [collector.id, collector.details(lastDay).name])));
    });
  }

  hledger(year: number, query: ExportQuery): Promise<BooksFile> {
    return this.file(year, query, `soutien-${year}.journal`, hledgerJournal);
  }

  private file(
    year: number,
    query: ExportQuery,
    name: string,
    write: (books: Year, sql: Sql, viewpoint: Viewpoint) => string | Promise<string>,
  ): Promise<BooksFile> {
    return this.database.snapshot(async (sql) => {
      const viewpoint = await resolveViewpoint(sql, query);
      const years = await readYears(sql, viewpoint);
      const books = years.find((candidate) => candidate.year === year);
      if (!books) {
        const span = years[0] ? `They run from ${years[0].year} to ${years.at(-1)?.year ?? ''}.` : 'Nothing is booked.';
        throw new Refusal('unknown_year', `There are no books for ${year}. ${span}`, { kind: 'not-found' });
      }
      const closed = await closedUntil(sql, viewpoint);
      return { name, content: await write(books, sql, viewpoint), final: !!closed && closed >= yearEnd(year) };
    });
  }
}
