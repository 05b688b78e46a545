import { Injectable } from '@nestjs/common';
import type { Sql } from '../database/sql.js';
import type { EventSource } from '../event-log/aggregate.js';
import { bounds, readStreams, type Viewpoint } from '../event-log/reading.js';
import { FirstSchemeBooks } from '../guarantees/first-scheme/first-scheme-books.js';
import type { PlainDate } from '../kernel/dates.js';
import { tapePrefix } from './capital.events.js';
import type { DatedTape, Sources } from './rules/decide.js';
import { Securitisation, unknownDeal } from './securitisation.aggregate.js';
import { Tape } from './tape.aggregate.js';

/** The book as it stands on a date, as known at a position. */
export interface Reading extends Viewpoint {
  readonly sql: Sql;
  readonly asOf: PlainDate;
}

export async function load<Source extends EventSource>(aggregate: Source, { sql, knownAt }: Reading): Promise<Source> {
  for (const event of await readStreams(sql, [aggregate.stream], { knownAt })) aggregate.apply(event, true);
  return aggregate;
}

/** A deal's tapes, newest first. One whose rows were all cancelled is passed over. */
export async function* tapesOf(dealId: string, reading: Reading): AsyncGenerator<DatedTape, undefined> {
  const prefix = tapePrefix(dealId);
  const dates = await reading.sql.query<{ date: PlainDate }>(
    `SELECT business_date AS date FROM events
     WHERE stream > $3 AND stream < $3 || '3' AND length(stream) = length($3) + 10 AND version = 1
       AND business_date <= $1 AND position <= $2
     ORDER BY stream DESC`,
    [...bounds(reading), prefix],
  );
  for (const { date } of dates) {
    const { exposures } = await load(new Tape(dealId, date), reading);
    if (exposures.length > 0) yield { date, exposures };
  }
}

/** Gathers from the log what an assessment reads. */
@Injectable()
export class AssessmentSources {
  constructor(private readonly firstSchemeBooks: FirstSchemeBooks) {}

  async read(dealId: string, reading: Reading): Promise<Sources> {
    const { sql, asOf, knownAt } = reading;
    const standing = (await load(new Securitisation(dealId), reading)).standingOn(asOf);
    if (!standing) throw unknownDeal(dealId, asOf);
    const { sts, firstScheme, lenderId } = standing.terms;
    const tapes: DatedTape[] = [];
    for await (const tape of tapesOf(dealId, reading)) {
      tapes.unshift(tape);
      if (!sts) break;
    }
    if (!firstScheme || lenderId === undefined) return { standing, tapes };
    return { standing, tapes, firstScheme: await this.firstSchemeBooks.portfolioOn(lenderId, asOf, sql, knownAt) };
  }
}
