import type { NewEvent } from '../event-log/event.js';
import { compareText, getOrAdd } from '../kernel/collections.js';
import { monthNumber, type Month, type PlainDate } from '../kernel/dates.js';
import { wakeningOf, type LoanBook } from '../loans/loan-book.js';
import { Loan } from '../loans/loan.aggregate.js';
import { LOAN_PREFIX, type LoanEvent } from '../loans/loan.events.js';
import { packSnapshot, unpackSnapshot } from '../loans/packed-snapshot.js';
import { ReviewAgenda } from '../loans/review-agenda.js';
import { runsUntil } from '../loans/rules/due-dates.js';
import { SlotFile } from './slot-file.js';

/** Few enough loans at a time to die young, which keeps the heap small. */
const BATCH = 100;

/** Loans in a temporary file. Memory holds each one's id and a few numbers, by slot, and the agenda. */
export class SpilledLoanBook implements LoanBook {
  private readonly file = new SlotFile();
  private readonly slots = new Map<string, number>();
  private readonly ids: string[] = [];
  /** Zero for a loan that is not registered. */
  private readonly generationOf: number[] = [];
  /** The number of the month after which a loan has no due date. */
  private readonly lastMonthOf: number[] = [];
  private readonly loansIn = new Map<number, number>();
  /** Changed since the file last took them. */
  private readonly unsaved = new Map<number, Loan>();

  private readonly agenda = new ReviewAgenda<number>();
  private readonly bookedFrom = new Map<Month, Set<number>>();
  /** Those whose subsidies wait for a closed generation. */
  private readonly held = new Set<number>();

  /** Takes any fact of the log. */
  apply(event: NewEvent): void {
    if (event.stream.startsWith(LOAN_PREFIX)) {
      this.edit(event.stream.slice(LOAN_PREFIX.length)).apply(event as NewEvent<LoanEvent>, true);
    }
    const wakening = wakeningOf(event);
    if (!wakening) return;
    const concerned =
      'loanId' in wakening
        ? [this.slots.get(wakening.loanId) ?? []].flat()
        : [...this.held, ...(('firstMonth' in wakening && this.bookedFrom.get(wakening.firstMonth)) || [])];
    for (const slot of concerned) this.agenda.wake(slot, wakening.day);
  }

  generations(): Promise<number[]> {
    this.saveAll();
    return Promise.resolve([...this.loansIn].flatMap(([year, loans]) => (year > 0 && loans > 0 ? year : [])));
  }

  nextReview(): Promise<PlainDate | undefined> {
    return Promise.resolve(this.agenda.firstDay);
  }

  reviewDue(day: PlainDate, review: (loan: Loan) => PlainDate | undefined): Promise<void> {
    this.saveAll();
    const due = this.agenda.dueBy(day);
    for (const slot of due.sort((a, b) => compareText(this.ids[a] ?? '', this.ids[b] ?? ''))) {
      const loan = this.load(slot);
      const { version } = loan;
      this.agenda.plan(slot, review(loan));
      if (loan.version === version) continue;
      this.save(slot, loan);
      for (const { firstMonth } of loan.state.booked ?? [])
        getOrAdd(this.bookedFrom, firstMonth, () => new Set()).add(slot);
      if (loan.openAlerts.includes('closed_generation')) this.held.add(slot);
      else this.held.delete(slot);
    }
    return Promise.resolve();
  }

  /** Without `runningOn`, the last to end come first, so that a search for one that still runs is short. */
  async *scan(generation: number, runningOn?: PlainDate): AsyncIterable<readonly Loan[]> {
    this.saveAll();
    const lastMonth = (slot: number): number => this.lastMonthOf[slot] ?? 0;
    const from = runningOn ? monthNumber(runningOn) : 0;
    const slots: number[] = [];
    this.generationOf.forEach((year, slot) => year === generation && lastMonth(slot) >= from && slots.push(slot));
    if (!runningOn) slots.sort((a, b) => lastMonth(b) - lastMonth(a));
    for (let start = 0; start < slots.length; start += BATCH) {
      yield await Promise.resolve(slots.slice(start, start + BATCH).map((slot) => this.load(slot)));
    }
  }

  dispose(): void {
    this.file.close();
  }

  private edit(id: string): Loan {
    if (this.unsaved.size > BATCH) this.saveAll();
    const known = this.slots.get(id);
    if (known !== undefined) return getOrAdd(this.unsaved, known, () => this.load(known));
    const slot = this.ids.push(id) - 1;
    this.slots.set(id, slot);
    this.generationOf.push(0);
    this.lastMonthOf.push(0);
    return getOrAdd(this.unsaved, slot, () => new Loan(id));
  }

  private load(slot: number): Loan {
    return new Loan(this.ids[slot] ?? '', unpackSnapshot(this.file.read(slot)));
  }

  private saveAll(): void {
    for (const [slot, loan] of this.unsaved) this.save(slot, loan);
    this.unsaved.clear();
  }

  private save(slot: number, { snapshot, facts, generation = 0 }: Loan): void {
    const count = (year: number, change: number): unknown =>
      this.loansIn.set(year, (this.loansIn.get(year) ?? 0) + change);
    count(this.generationOf[slot] ?? 0, -1);
    count(generation, 1);
    this.generationOf[slot] = generation;
    this.lastMonthOf[slot] = facts ? monthNumber(runsUntil(facts)) : 0;
    this.file.write(slot, packSnapshot(snapshot));
  }
}
