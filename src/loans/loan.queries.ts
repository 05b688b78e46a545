import { Query, QueryHandler } from '@nestjs/cqrs';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { maySee, ownParty, type Caller } from '../book/caller.js';
import { closedUntil } from '../calendar/calendar-state.js';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';
import { foldStream, foldStreams } from '../event-log/folding.js';
import type { Viewpoint } from '../event-log/reading.js';
import { isPresent, resolveViewpoint, type ViewpointQuery } from '../event-log/viewpoint.js';
import { pageOf, type Page } from '../http/paging.js';
import { addDays, START_OF_TIME } from '../kernel/dates.js';
import { notFound } from '../kernel/refusal.js';
import { readParameters } from '../parameters/parameters.aggregate.js';
import { loadLoans, loanOf } from './loan-store.js';
import type { LoanSummary, LoanView } from './loan-view.schemas.js';
import { loanSummary, loanView, type ViewContext } from './loan-view.js';
import { Loan } from './loan.aggregate.js';
import { LoanRecord } from './loan.entity.js';

export interface LoanSearch extends ViewpointQuery {
  readonly search?: string;
  readonly lenderId?: string;
  readonly generation?: number;
  readonly cursor?: string;
  readonly limit: number;
}

export class GetLoan extends Query<LoanView> {
  constructor(
    readonly loanId: string,
    readonly viewpoint: ViewpointQuery,
    readonly caller: Caller,
  ) {
    super();
  }
}

export class ListLoans extends Query<Page<LoanSummary>> {
  constructor(
    readonly search: LoanSearch,
    readonly caller: Caller,
  ) {
    super();
  }
}

/** Only the lender that holds a loan now may read it, at any viewpoint. To any other it does not exist. */
export async function readLoanView(sql: Sql, { loanId, viewpoint: query, caller }: GetLoan): Promise<LoanView> {
  const current = (await loadLoans(sql, [loanId])).get(loanId);
  if (!maySee(caller, 'lender', current.lenderId)) throw notFound('loan', loanId);
  const viewpoint = isPresent(query) ? {} : await resolveViewpoint(sql, query);
  const loan = isPresent(query) ? current : await foldStream(sql, new Loan(loanId), viewpoint);
  if (!loan.facts) throw notFound('loan', loanId);
  return loanView(loan, await viewContext(sql, viewpoint));
}

async function viewContext(sql: Sql, viewpoint: Viewpoint): Promise<ViewContext> {
  const closed = await closedUntil(sql, viewpoint);
  const day = viewpoint.asOf ?? (closed ? addDays(closed, 1) : START_OF_TIME);
  return { day, rulesOn: (await readParameters(sql, viewpoint)).on };
}

@QueryHandler(GetLoan)
export class GetLoanHandler {
  constructor(private readonly database: Database) {}

  execute(query: GetLoan): Promise<LoanView> {
    return readLoanView(this.database, query);
  }
}

@QueryHandler(ListLoans)
export class ListLoansHandler {
  constructor(
    @InjectRepository(LoanRecord) private readonly records: Repository<LoanRecord>,
    private readonly database: Database,
  ) {}

  /** At a past viewpoint, loans unknown then drop out of their page, so a page may be short and still not the last. */
  async execute({ search, caller }: ListLoans): Promise<Page<LoanSummary>> {
    const { database } = this;
    const page = pageOf(await this.find(search, caller), search.limit, ({ loanId }) => loanId);
    const viewpoint = await resolveViewpoint(database, search);
    const loans = isPresent(search)
      ? page.items.map(({ loanId, state }) => loanOf({ id: loanId, state }))
      : await foldStreams(
          database,
          page.items.map(({ loanId }) => new Loan(loanId)),
          viewpoint,
        );
    const context = await viewContext(database, viewpoint);
    return { ...page, items: loans.filter(({ facts }) => facts).map((loan) => loanSummary(loan, context)) };
  }

  private find(
    { search, lenderId, generation, cursor, limit, asOf }: LoanSearch,
    caller: Caller,
  ): Promise<LoanRecord[]> {
    const query = this.records.createQueryBuilder('loan').where('loan.generation IS NOT NULL');
    const own = ownParty(caller, 'lender');
    if (own !== undefined) query.andWhere('loan.lenderId = :own', { own });
    if (lenderId !== undefined) query.andWhere('loan.lenderId = :lenderId', { lenderId });
    if (generation !== undefined) query.andWhere('loan.generation = :generation', { generation });
    if (asOf !== undefined) query.andWhere('loan.generation <= :year', { year: asOf.slice(0, 4) });
    if (search !== undefined) query.andWhere('strpos(lower(loan.loanId), lower(:search COLLATE "C")) > 0', { search });
    if (cursor !== undefined) query.andWhere('loan.loanId > :cursor', { cursor });
    return query
      .orderBy('loan.loanId')
      .limit(limit + 1)
      .getMany();
  }
}
