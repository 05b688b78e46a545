import type { NewEvent } from '../event-log/event.js';
import { compareText, getOrAdd } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { wakeningOf, type LoanBook } from './loan-book.js';
import { Loan } from './loan.aggregate.js';
import { LOAN_PREFIX } from './loan.events.js';
import { ReviewAgenda } from './review-agenda.js';

/** Loans held in memory, for a close that writes nothing. */
export class MemoryLoanBook implements LoanBook {
  private readonly loans = new Map<string, Loan>();
  private readonly agenda = new ReviewAgenda<Loan>();

  get(id: string): Loan {
    return getOrAdd(this.loans, id, () => new Loan(id));
  }

  all(): Loan[] {
    return [...this.loans.values()];
  }

  /** Takes in a loan that was folded elsewhere. */
  add(loan: Loan, reviewOn: PlainDate | undefined): void {
    this.loans.set(loan.id, loan);
    if (reviewOn) this.agenda.wake(loan, reviewOn);
  }

  /** Takes any event of the log. */
  apply(event: NewEvent): void {
    if (event.stream.startsWith(LOAN_PREFIX)) {
      this.get(event.stream.slice(LOAN_PREFIX.length)).apply(event as Parameters<Loan['apply']>[0], true);
    }
    this.notice(event);
  }

  /** Wakes the loans that an event concerns, when its aggregate already has it. */
  notice(event: NewEvent): void {
    const wakening = wakeningOf(event);
    if (!wakening) return;
    if ('loanId' in wakening) {
      this.agenda.wake(this.get(wakening.loanId), wakening.day);
      return;
    }
    for (const loan of this.loans.values()) {
      const concerned =
        loan.openAlerts.includes('closed_generation') ||
        ('firstMonth' in wakening && loan.state.booked?.some(({ firstMonth }) => firstMonth === wakening.firstMonth));
      if (concerned) this.agenda.wake(loan, wakening.day);
    }
  }

  generations(): Promise<number[]> {
    return Promise.resolve([...new Set(this.all().flatMap(({ generation }) => generation ?? []))]);
  }

  nextReview(): Promise<PlainDate | undefined> {
    return Promise.resolve(this.agenda.firstDay);
  }

  reviewDue(day: PlainDate, review: (loan: Loan) => PlainDate | undefined): Promise<void> {
    const due = this.agenda.dueBy(day).sort((a, b) => compareText(a.id, b.id));
    for (const loan of due) this.agenda.plan(loan, review(loan));
    return Promise.resolve();
  }

  async *scan(generation: number): AsyncIterable<readonly Loan[]> {
    yield await Promise.resolve(this.all().filter((loan) => loan.generation === generation));
  }
}
