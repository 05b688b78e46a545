import { AlertingAggregate } from '../alerts/alert.events.js';
import { RECORDED, type Admission } from '../book/fact-kind.js';
import { compareWithKnown, factToCancel, type Known } from '../book/fact-set.js';
import { addDays, yearOf, type PlainDate } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';
import { notFound, Refusal } from '../kernel/refusal.js';
import type { RulesOn } from '../parameters/rules/fund-rules.js';
import type { RateSource } from '../rates/rules/market-rates.js';
import { refusalDecisions, subsidyDecisions, undueDecisions } from './loan-decisions.js';
import { evolveLoan, type LoanState } from './loan-state.js';
import { loanStream, type LoanEvent } from './loan.events.js';
import { checkChange, checkDeclaration, checkTerms } from './rules/admission.js';
import {
  compareChanges,
  compareDeclarations,
  factsUpTo,
  lenderOf,
  type Declaration,
  type DeclarationKey,
  type LoanChange,
  type LoanFacts,
  type LoanTerms,
} from './rules/loan-facts.js';
import { hasEnded } from './rules/periods.js';
import { Relief } from './rules/relief.js';
import { Review, sameBases } from './rules/review.js';
import { subsidiesOf, subsidyBases } from './rules/subsidy.js';
import { undueRecovered } from './rules/undue.js';

/** What entering a fact needs to know of the book. */
export interface EntryContext {
  readonly rulesOn: RulesOn;
  readonly closedUntil: PlainDate | undefined;
  /** Whether a fact equal to a cancelled one comes back. */
  readonly reinstate: boolean;
}

/** What the close knows of the fund. */
export interface ReviewContext {
  readonly rulesOn: RulesOn;
  readonly rates: RateSource;
  readonly isClosed: (generation: number) => boolean;
}

export interface LoanSnapshot extends LoanState {
  readonly version: number;
  readonly alerts?: readonly string[];
}

const NONE: readonly never[] = [];

/** A loan: its terms, each borrower's unemployment episodes, and the subsidies that they earn. */
export class Loan extends AlertingAggregate<LoanEvent> {
  readonly state: LoanState;

  /** It takes the snapshot over, and changes it. */
  constructor(
    readonly id: string,
    snapshot?: LoanSnapshot,
  ) {
    super(loanStream(id), snapshot?.version);
    this.state = snapshot ?? {};
    this.openAlerts = snapshot?.alerts ?? NONE;
  }

  get snapshot(): LoanSnapshot {
    return { ...this.state, version: this.version, alerts: this.openAlerts.length > 0 ? this.openAlerts : undefined };
  }

  /** Nothing while the loan is not registered. */
  get facts(): LoanFacts | undefined {
    const { terms, declarations = NONE, changes = NONE } = this.state;
    return terms && { terms, declarations, changes };
  }

  get generation(): number | undefined {
    return this.state.terms && yearOf(this.state.terms.contractDate);
  }

  get lenderId(): string | undefined {
    const { facts } = this;
    return facts && lenderOf(facts);
  }

  /** From the facts dated up to the day. */
  reliefOn(day: PlainDate, rulesOn: RulesOn): Relief {
    const facts = this.registered();
    return new Relief(factsUpTo(facts, day), rulesOn(facts.terms.contractDate));
  }

  /** Whether nothing about it keeps its generation open. */
  isFinished(day: PlainDate, rulesOn: RulesOn): boolean {
    const relief = this.reliefOn(day, rulesOn);
    const held = this.openAlerts.includes('closed_generation');
    return !held && hasEnded(relief, day) && sameBases(subsidyBases(relief), this.state.booked ?? NONE);
  }

  register(terms: LoanTerms, { rulesOn, reinstate }: EntryContext): Admission {
    const known = compareWithKnown(terms, this.knownTerms(), `loan ${this.id}`, reinstate);
    if (known) return known;
    checkTerms(terms, rulesOn(terms.contractDate));
    this.raise({ type: 'loan.registered.v1', date: terms.contractDate, data: terms });
    return RECORDED;
  }

  cancelRegistration(reason: string, replacement: LoanTerms | undefined): void {
    const { contractDate } = factToCancel(this.knownTerms(), `loan ${this.id}`, replacement !== undefined);
    const { declarations = NONE, changes = NONE, booked = NONE } = this.state;
    const inUse = (why: string): Refusal => new Refusal('loan_in_use', `Loan ${this.id} ${why}.`, { kind: 'conflict' });
    if (!replacement && declarations.length + changes.length > 0) throw inUse('has declarations: cancel them first');
    if (booked.length > 0 && (!replacement || yearOf(replacement.contractDate) !== yearOf(contractDate))) {
      throw inUse(`has subsidies booked in generation ${yearOf(contractDate)}, so it cannot leave it`);
    }
    if (replacement && declarations.some(({ borrower = 1 }) => borrower > replacement.borrowers)) {
      throw inUse(`has declarations of more than ${replacement.borrowers} borrower(s)`);
    }
    this.raise({ type: 'loan.registration_cancelled.v1', date: contractDate, data: { reason } });
  }

  declare(declaration: Declaration, context: EntryContext): Admission {
    const facts = this.registered();
    const known = this.knownDeclaration(declaration);
    const admission =
      (known.current ?? known.cancelled[0]) &&
      compareWithKnown(declaration, known, this.nameOf(declaration), context.reinstate);
    if (admission) return admission;
    const warning = checkDeclaration(declaration, facts, context.rulesOn(facts.terms.contractDate));
    const { date, type, borrower, since, amount, months } = declaration;
    const enteredOn = lateEntryDay(date, context.closedUntil);
    this.raise({ type: 'loan.declared.v1', date, data: { type, borrower, since, amount, months, enteredOn } });
    return warning ? { ...RECORDED, warning } : RECORDED;
  }

  cancelDeclaration(key: DeclarationKey, reason: string, closedUntil: PlainDate | undefined, replacing: boolean): void {
    const { date, type, borrower } = factToCancel(this.knownDeclaration(key), this.nameOf(key), replacing);
    const enteredOn = lateEntryDay(date, closedUntil);
    this.raise({ type: 'loan.declaration_cancelled.v1', date, data: { type, borrower, reason, enteredOn } });
  }

  change(change: LoanChange, { rulesOn, reinstate }: EntryContext): Admission {
    const facts = this.registered();
    const known = compareWithKnown(change, this.knownChange(change), this.nameOf(change), reinstate);
    if (known) return known;
    checkChange(change, facts, this.state.lateEntries ?? NONE, rulesOn(facts.terms.contractDate));
    const { date, ...data } = change;
    this.raise({ type: 'loan.changed.v1', date, data });
    return RECORDED;
  }

  cancelChange(key: Pick<LoanChange, 'date' | 'type'>, reason: string, replacing: boolean): void {
    const { date, type } = factToCancel(this.knownChange(key), this.nameOf(key), replacing);
    this.raise({ type: 'loan.change_cancelled.v1', date, data: { type, reason } });
  }

  /** Decides whatever the facts dated up to the day call for, and gives the next day on which to do so again. */
  review(day: PlainDate, context: ReviewContext): PlainDate | undefined {
    const { facts, state } = this;
    if (!facts) return undefined;
    if (day < facts.terms.contractDate) return facts.terms.contractDate;
    const review = new Review(facts, state.lateEntries ?? NONE, context.rulesOn(facts.terms.contractDate));
    const known = factsUpTo(facts, day);

    for (const event of refusalDecisions(day, review.refusedOn(day), state.refused ?? NONE)) this.raise(event);
    for (const event of undueDecisions(day, review.undueOn(day), state.undue)) this.raise(event);
    this.alertOnUndue(day, Money.of(state.undue ?? '0').minus(undueRecovered(known)));

    const generation = yearOf(facts.terms.contractDate);
    const subsidies = subsidiesOf(review.basesOn(day), context.rates, context.rulesOn);
    const bookings = subsidyDecisions(day, subsidies, state.booked ?? NONE, { generation, lenderId: lenderOf(known) });
    const held = bookings.length > 0 && context.isClosed(generation);
    const message = `A subsidy of loan ${this.id} has changed, but generation ${generation} is closed: reopen it.`;
    this.setAlert('closed_generation', day, held ? { kind: 'closed_generation', message } : undefined);
    if (!held) for (const event of bookings) this.raise(event);

    return review.nextDay(day, { periods: subsidies.map(({ basis }) => basis), undue: state.undue ?? '0' });
  }

  protected evolveOwn(event: LoanEvent): void {
    evolveLoan(this.state, event);
  }

  private alertOnUndue(day: PlainDate, owed: Money): void {
    const message = `The borrowers of loan ${this.id} owe an undue sum of ${owed.toString()} (art. 1-7).`;
    this.setAlerts('undue_sum', day, new Map(owed.isPositive() ? [[owed.toString(), { message }]] : []));
  }

  private registered(): LoanFacts {
    const { facts } = this;
    if (!facts) throw notFound('loan', this.id, 'loanId');
    return facts;
  }

  private nameOf({ type, date, borrower }: { type: string; date: PlainDate; borrower?: number }): string {
    return `${type} of ${date} on loan ${this.id}${borrower === undefined ? '' : ` (borrower ${borrower})`}`;
  }

  private knownTerms(): Known<LoanTerms> {
    return { current: this.state.terms, cancelled: this.state.cancelledTerms ?? NONE };
  }

  private knownDeclaration(key: DeclarationKey): Known<Declaration> {
    const matches = (other: Declaration): boolean => other.date === key.date && compareDeclarations(other, key) === 0;
    const { declarations, cancelledDeclarations } = this.state;
    return { current: declarations?.find(matches), cancelled: cancelledDeclarations?.filter(matches) ?? NONE };
  }

  private knownChange(key: Pick<LoanChange, 'date' | 'type'>): Known<LoanChange> {
    const matches = (other: LoanChange): boolean => compareChanges(other, key) === 0;
    const { changes, cancelledChanges } = this.state;
    return { current: changes?.find(matches), cancelled: cancelledChanges?.filter(matches) ?? NONE };
  }
}

function lateEntryDay(date: PlainDate, closedUntil: PlainDate | undefined): PlainDate | undefined {
  return closedUntil !== undefined && date <= closedUntil ? addDays(closedUntil, 1) : undefined;
}
