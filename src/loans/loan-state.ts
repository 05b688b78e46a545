import { compareText } from '../kernel/collections.js';
import type { Amount } from '../kernel/money.js';
import type { BookedPeriod, ClaimKey, LoanEvent } from './loan.events.js';
import {
  compareChanges,
  compareDeclarations,
  type Declaration,
  type LoanChange,
  type LoanTerms,
} from './rules/loan-facts.js';
import type { LateEntry } from './rules/undue.js';

/** A loan's stream, folded. It is plain JSON, with empty parts left out, so that it can be kept as a snapshot. */
export interface LoanState {
  terms?: LoanTerms;
  declarations?: Declaration[];
  changes?: LoanChange[];
  lateEntries?: LateEntry[];
  cancelledTerms?: LoanTerms[];
  cancelledDeclarations?: Declaration[];
  cancelledChanges?: LoanChange[];
  refused?: ClaimKey[];
  booked?: BookedPeriod[];
  undue?: Amount;
}

export function sameClaim(a: ClaimKey, b: ClaimKey): boolean {
  return a.borrower === b.borrower && a.claimedOn === b.claimedOn;
}

export function evolveLoan(state: LoanState, { type, date, data }: LoanEvent): void {
  switch (type) {
    case 'loan.registered.v1':
      state.terms = data;
      return;
    case 'loan.registration_cancelled.v1':
      if (state.terms) (state.cancelledTerms ??= []).push(state.terms);
      state.terms = undefined;
      return;
    case 'loan.declared.v1': {
      const { borrower, since, amount, months, enteredOn } = data;
      const declaration = { date, type: data.type, borrower, since, amount, months };
      insert((state.declarations ??= []), declaration, compareDeclarations);
      if (enteredOn) (state.lateEntries ??= []).push({ declaration, on: enteredOn });
      return;
    }
    case 'loan.declaration_cancelled.v1':
      for (const declaration of remove(state.declarations, (other) => !compareDeclarations(other, { ...data, date }))) {
        (state.cancelledDeclarations ??= []).push(declaration);
        if (data.enteredOn) (state.lateEntries ??= []).push({ declaration, on: data.enteredOn, cancelled: true });
      }
      return;
    case 'loan.changed.v1':
      insert((state.changes ??= []), { ...data, date }, compareChanges);
      return;
    case 'loan.change_cancelled.v1':
      (state.cancelledChanges ??= []).push(
        ...remove(state.changes, (other) => !compareChanges(other, { ...data, date })),
      );
      return;
    case 'loan.claim_refused.v1':
      (state.refused ??= []).push({ borrower: data.borrower, claimedOn: data.claimedOn });
      return;
    case 'loan.refusal_lifted.v1':
      remove(state.refused, (claim) => sameClaim(claim, data));
      return;
    case 'loan.undue_found.v1':
      state.undue = data.total;
      return;
    case 'loan.subsidy_booked.v1':
      remove(state.booked, ({ firstMonth }) => firstMonth === data.firstMonth);
      if (data.period) insert((state.booked ??= []), data.period, (a, b) => compareText(a.firstMonth, b.firstMonth));
  }
}

/** Most facts arrive in order, so the search starts from the end. */
function insert<Item>(list: Item[], item: Item, compare: (a: Item, b: Item) => number): void {
  list.splice(list.findLastIndex((other) => compare(other, item) <= 0) + 1, 0, item);
}

function remove<Item>(list: Item[] | undefined, matches: (item: Item) => boolean): Item[] {
  const index = list?.findIndex(matches) ?? -1;
  return list && index >= 0 ? list.splice(index, 1) : [];
}
