import { AlertingAggregate } from '../alerts/alert.events.js';
import { RECORDED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import { earliest, type PlainDate } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';
import { Refusal } from '../kernel/refusal.js';
import type { FundRules } from '../parameters/rules/fund-rules.js';
import {
  generationStream,
  type Call,
  type GenerationDecision,
  type GenerationEvent,
  type Refund,
  type RevisionAgreement,
  type Sizing,
} from './generation.events.js';
import { HypothesesInForce, type DatedHypotheses } from './rules/hypotheses.js';
import { costFrom } from './rules/sizing.js';
import { plannedSizings, type PlannedSizing } from './rules/timetable.js';

type Dated<Data> = Data & { readonly date: PlainDate };

/** One year's loans: their sizings, and the money that is kept apart for them. */
export class Generation extends AlertingAggregate<GenerationEvent> {
  readonly hypotheses = new FactSet<DatedHypotheses>('row of hypotheses dated', ({ date }) => date);
  readonly revisions = new FactSet<RevisionAgreement>('extra revision of', ({ date }) => date);
  readonly sizings: Dated<Sizing>[] = [];
  readonly calls: Dated<Call>[] = [];
  readonly refunds: Dated<Refund>[] = [];
  /** Principal, surcharges and income received, less subsidies booked and refunds decided. */
  level: Money = Money.ZERO;
  maxSub: Money = Money.ZERO;
  minimum: Money = Money.ZERO;
  contribution: Money = Money.ZERO;
  /** What joins the next annual call. */
  adjustment: Money = Money.ZERO;
  closedOn: PlainDate | undefined;

  constructor(readonly year: number) {
    super(generationStream(year));
  }

  get isSized(): boolean {
    return this.sizings.length > 0;
  }

  /** Whether its scheduled steps run. */
  get isRunning(): boolean {
    return this.isSized && !this.closedOn;
  }

  hypothesesOn(day: PlainDate): HypothesesInForce {
    return new HypothesesInForce(this.hypotheses.values(), this.year, day);
  }

  /** By the latest sizing. An extra one counts for refunds alone. */
  costToCome(year: number, purpose: 'refund' | 'suspension' = 'refund'): Money {
    const latest = this.sizings.findLast(({ kind }) => purpose === 'refund' || kind !== 'extra');
    return costFrom(year, latest?.years ?? []);
  }

  /** Those not done yet, in order. */
  sizingsToCome(rules: FundRules): PlannedSizing[] {
    const first = earliest(this.hypotheses.values().map(({ date }) => date));
    const extra = this.revisions.values().map(({ date }) => date);
    return plannedSizings(this.year, first, extra, rules).filter(
      ({ kind, asOf }) => !this.sizings.some((done) => done.kind === kind && (kind !== 'extra' || done.asOf === asOf)),
    );
  }

  hypothesise(row: DatedHypotheses, reinstate: boolean): Admission {
    const known = this.hypotheses.compare(row, reinstate);
    if (known) return known;
    const { date, ...data } = row;
    this.raise({ type: 'generation.hypothesised.v1', date, data });
    const decided = this.sizings.findLast(({ asOf }) => asOf >= date);
    return decided ? { ...RECORDED, warning: `The sizing of ${decided.date} is decided, and stands.` } : RECORDED;
  }

  cancelHypotheses(date: PlainDate, reason: string, replacing: boolean): void {
    this.hypotheses.toCancel(date, replacing);
    this.raise({ type: 'generation.hypotheses_cancelled.v1', date, data: { reason } });
  }

  agreeRevision(agreement: RevisionAgreement, reinstate: boolean): Admission {
    const known = this.revisions.compare(agreement, reinstate);
    if (known) return known;
    const { date, ...data } = agreement;
    const latest = this.sizings.at(-1)?.asOf;
    if (this.closedOn) throw this.conflict('generation_closed', `was closed on ${this.closedOn}`);
    if (date < `${this.year}` || (latest && date < latest)) {
      throw this.conflict('revision_too_early', `cannot be revised before ${latest ?? 'the end of its year'}`);
    }
    this.raise({ type: 'generation.revision_agreed.v1', date, data });
    return RECORDED;
  }

  cancelRevision(date: PlainDate, reason: string, replacing: boolean): void {
    this.revisions.toCancel(date, replacing);
    this.raise({ type: 'generation.revision_cancelled.v1', date, data: { reason } });
  }

  reopen(date: PlainDate, reason: string): void {
    if (!this.closedOn) throw this.conflict('generation_open', 'is not closed');
    this.raise({ type: 'generation.reopened.v1', date, data: { reason } });
  }

  /** Books what the daily close has decided. */
  decide(decision: GenerationDecision): void {
    if (this.closedOn) throw new RangeError(`Generation ${this.year} is closed, so it cannot take ${decision.type}`);
    if (decision.type === 'generation.closed.v1' && !this.level.isZero()) {
      throw new RangeError(`Generation ${this.year} cannot close with a level of ${this.level.toString()}`);
    }
    this.raise(decision);
  }

  protected evolveOwn({ type, date, data }: GenerationEvent): void {
    switch (type) {
      case 'generation.hypothesised.v1':
        this.hypotheses.add({ ...data, date });
        return;
      case 'generation.hypotheses_cancelled.v1':
        this.hypotheses.remove(date);
        return;
      case 'generation.revision_agreed.v1':
        this.revisions.add({ ...data, date });
        return;
      case 'generation.revision_cancelled.v1':
        this.revisions.remove(date);
        return;
      case 'generation.reopened.v1':
        this.closedOn = undefined;
        return;
      case 'generation.sized.v1':
        this.sizings.push({ ...data, date });
        return;
      case 'generation.contribution_set.v1':
        this.contribution = Money.of(data.contribution);
        this.adjustment = this.adjustment.plus(Money.of(data.adjustment ?? '0'));
        return;
      case 'generation.year_funded.v1':
        this.adjustment = Money.of(data.carried);
        return;
      case 'generation.called.v1':
        this.calls.push({ ...data, date });
        return;
      case 'generation.minimum_set.v1':
        this.maxSub = Money.of(data.maxSub);
        this.minimum = Money.of(data.minimum);
        return;
      case 'generation.refunded.v1':
        this.refunds.push({ ...data, date });
        this.level = this.level.minus(Money.of(data.amount));
        return;
      case 'generation.closed.v1':
        this.closedOn = date;
        this.maxSub = this.minimum = Money.ZERO;
        return;
      case 'generation.money_received.v1':
        this.level = this.level.plus(Money.of(data.principal)).plus(Money.of(data.surcharges));
        return;
      case 'generation.income_credited.v1':
        this.level = this.level.plus(Money.of(data.amount));
        return;
      case 'generation.subsidies_booked.v1':
        this.level = this.level.minus(Money.of(data.amount));
    }
  }

  private conflict(code: string, why: string): Refusal {
    return new Refusal(code, `Generation ${this.year} ${why}.`, { kind: 'conflict', field: 'generation' });
  }
}
