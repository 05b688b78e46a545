import { Injectable } from '@nestjs/common';
import { maySee, STAFF, type Caller, type Role } from '../book/caller.js';
import { Database } from '../database/database.js';
import { splitStream, type RecordedEvent } from '../event-log/event.js';
import { readCategory, readStreams } from '../event-log/reading.js';
import { resolveViewpoint, type ViewpointQuery } from '../event-log/viewpoint.js';
import { Clock } from '../kernel/clock.js';
import { compareText, getOrAdd } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';
import { assessmentStream, DEALS, type AssessmentEvent, type SecuritisationEvent } from './capital.events.js';
import type { AssessmentSummary, Comparison, DealDetail, RecordedAssessment, Replay } from './capital.schemas.js';
import { AssessmentSources, load, type Reading } from './capital.store.js';
import { firstDifference } from './recompute.js';
import { totalsSchema } from './rules/assessment.schemas.js';
import { decide } from './rules/decide.js';
import type { Standing, TermsRow } from './rules/facts.js';
import { Securitisation, unknownDeal } from './securitisation.aggregate.js';

export const READERS: readonly Role[] = [...STAFF, 'lender'];

export function summaryOf({ inputs, result, ...placement }: RecordedAssessment): AssessmentSummary {
  return { ...placement, ...totalsSchema.parse(result) };
}

/** The terms of the deals that the caller may see, in the order of their ids. */
export async function readDeals({ sql, asOf, knownAt }: Reading, caller: Caller): Promise<TermsRow[]> {
  const deals = new Map<string, Securitisation>();
  for (const event of await readCategory<SecuritisationEvent>(sql, DEALS, { knownAt })) {
    getOrAdd(deals, event.stream, () => new Securitisation(splitStream(event.stream).id)).apply(event, true);
  }
  return [...deals.values()]
    .flatMap((deal) => deal.standingOn(asOf)?.terms ?? [])
    .filter(({ lenderId }) => maySee(caller, 'lender', lenderId))
    .sort((a, b) => compareText(a.dealId, b.dealId));
}

/** A deal's assessments, oldest reporting date first, each as last stated. */
export async function readAssessments(dealId: string, reading: Reading): Promise<RecordedAssessment[]> {
  const events = await readStreams<AssessmentEvent>(reading.sql, [assessmentStream(dealId)], reading);
  const stated = new Map<PlainDate, RecordedEvent<AssessmentEvent>>(events.map((event) => [event.date, event]));
  return [...stated.values()]
    .sort((a, b) => compareText(a.date, b.date))
    .map(({ data, date, position, recordedAt, actor }) => ({ ...data, date, position, recordedAt, actor }));
}

/** The capital book for a caller. Another lender's deal is as unknown as one that does not exist. */
@Injectable()
export class CapitalViews {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly sources: AssessmentSources,
  ) {}

  /** At a fixed position of the log and, without `asOf`, as of today. */
  async open(query: ViewpointQuery): Promise<Reading> {
    const { asOf = this.clock.today(), knownAt } = await resolveViewpoint(this.database, query);
    return { sql: this.database, asOf, knownAt };
  }

  async standing(dealId: string, reading: Reading, caller: Caller): Promise<Standing> {
    const standing = (await load(new Securitisation(dealId), reading)).standingOn(reading.asOf);
    if (!standing || !maySee(caller, 'lender', standing.terms.lenderId)) throw unknownDeal(dealId, reading.asOf);
    return standing;
  }

  async deal(dealId: string, reading: Reading, caller: Caller): Promise<DealDetail> {
    const standing = await this.standing(dealId, reading, caller);
    return { dealId, ...standing, latestAssessment: (await readAssessments(dealId, reading)).at(-1) };
  }

  async assessments(dealId: string, reading: Reading, caller: Caller): Promise<RecordedAssessment[]> {
    await this.standing(dealId, reading, caller);
    return readAssessments(dealId, reading);
  }

  /** That of a reporting date, or else the latest. */
  async assessment(
    dealId: string,
    date: PlainDate | undefined,
    reading: Reading,
    caller: Caller,
  ): Promise<RecordedAssessment> {
    const all = await this.assessments(dealId, reading, caller);
    const found = all.findLast((assessment) => date === undefined || assessment.date === date);
    if (found) return found;
    const message = `Deal ${dealId} has no assessment${date === undefined ? '' : ` for ${date}`}.`;
    throw new Refusal('unknown_assessment', message, { kind: 'not-found', field: 'date' });
  }

  async replay(dealId: string, date: PlainDate | undefined, reading: Reading, caller: Caller): Promise<Replay> {
    const recorded = await this.assessment(dealId, date, reading, caller);
    return {
      recorded: summaryOf(recorded),
      asKnownThen: await this.compare(recorded, { ...reading, knownAt: recorded.position - 1 }),
      asKnownNow: await this.compare(recorded, reading),
    };
  }

  private async compare({ dealId, date, inputs, result }: RecordedAssessment, reading: Reading): Promise<Comparison> {
    try {
      const again = decide(await this.sources.read(dealId, { ...reading, asOf: date }), date);
      const difference = firstDifference({ dealId, inputs, result }, again);
      return { agrees: difference === undefined, difference, capital: again.result.capital };
    } catch (error) {
      if (error instanceof Refusal) return { agrees: false, difference: error.message };
      throw error;
    }
  }
}
