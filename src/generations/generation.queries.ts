import { Query, QueryHandler } from '@nestjs/cqrs';
import { closedUntil } from '../calendar/calendar-state.js';
import { readCollectors } from '../collectors/collectors.js';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';
import { foldStreams } from '../event-log/folding.js';
import type { Viewpoint } from '../event-log/reading.js';
import { resolveViewpoint, type ViewpointQuery } from '../event-log/viewpoint.js';
import { addDays, END_OF_TIME, yearEnd, yearOf } from '../kernel/dates.js';
import { notFound } from '../kernel/refusal.js';
import { Loan } from '../loans/loan.aggregate.js';
import { StoredLoanBook } from '../loans/stored-loan-book.js';
import { readParameters } from '../parameters/parameters.aggregate.js';
import type { Experience, GenerationSummary, GenerationView } from './generation-view.schemas.js';
import { generationSummary, generationView, type Surroundings } from './generation-view.js';
import type { Generation } from './generation.aggregate.js';
import { knownYears, readGenerations } from './generations.js';
import { readMovements } from './movements.js';
import { ExperienceTally } from './rules/experience.js';

export class ListGenerations extends Query<GenerationSummary[]> {
  constructor(readonly viewpoint: ViewpointQuery) {
    super();
  }
}

class GenerationQuery<Result> extends Query<Result> {
  constructor(
    readonly year: number,
    readonly viewpoint: ViewpointQuery,
  ) {
    super();
  }
}

export class GetGeneration extends GenerationQuery<GenerationView> {}

/** The observed risk, length of periods and prepayments, to propose before a revision. */
export class GetExperience extends GenerationQuery<Experience> {}

async function read(sql: Sql, viewpoint: Viewpoint): Promise<Surroundings & { generations: Generation[] }> {
  const withLoans = await new StoredLoanBook(sql).generations();
  const begun = withLoans.filter((year) => year <= yearOf(viewpoint.asOf ?? END_OF_TIME));
  return {
    generations: (await readGenerations(sql, viewpoint)).known(begun),
    closed: await closedUntil(sql, viewpoint),
    movements: await readMovements(sql, viewpoint, 'month'),
  };
}

@QueryHandler(ListGenerations)
export class ListGenerationsHandler {
  constructor(private readonly database: Database) {}

  async execute(query: ListGenerations): Promise<GenerationSummary[]> {
    const book = await read(this.database, await resolveViewpoint(this.database, query.viewpoint));
    return book.generations.map((generation) => generationSummary(generation, book));
  }
}

@QueryHandler(GetGeneration)
export class GetGenerationHandler {
  constructor(private readonly database: Database) {}

  async execute({ year, viewpoint: query }: GetGeneration): Promise<GenerationView> {
    const { database } = this;
    const viewpoint = await resolveViewpoint(database, query);
    const book = await read(database, viewpoint);
    const generation = book.generations.find((candidate) => candidate.year === year);
    if (!generation) throw notFound('generation', year);
    const day = viewpoint.asOf ?? (book.closed ? addDays(book.closed, 1) : END_OF_TIME);
    const rules = (await readParameters(database, viewpoint)).on(day);
    return generationView(generation, book, { day, rules, debts: (await readCollectors(database, viewpoint)).debts() });
  }
}

@QueryHandler(GetExperience)
export class GetExperienceHandler {
  constructor(private readonly database: Database) {}

  execute({ year, viewpoint: query }: GetExperience): Promise<Experience> {
    return this.database.snapshot(async (sql) => {
      if (!(await knownYears(sql)).has(year)) throw notFound('generation', year);
      const viewpoint = await resolveViewpoint(sql, query);
      const on = viewpoint.asOf ?? (await closedUntil(sql, viewpoint)) ?? yearEnd(year);
      const parameters = await readParameters(sql, viewpoint);
      const tally = new ExperienceTally(on);
      for await (const batch of new StoredLoanBook(sql).scan(year)) {
        const blank = (): Loan[] => batch.map(({ id }) => new Loan(id));
        const loans = query.knownAt === undefined ? batch : await foldStreams(sql, blank(), viewpoint);
        for (const loan of loans) if (loan.generation === year) tally.add(loan.reliefOn(on, parameters.on));
      }
      const { loans, loanYears, periods, prepaid, proposed } = tally;
      return { on, loans, loanYears, periods, prepaid, proposed };
    });
  }
}
