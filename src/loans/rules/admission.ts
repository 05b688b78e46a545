import { monthNumber } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import { Refusal } from '../../kernel/refusal.js';
import type { FundRules } from '../../parameters/rules/fund-rules.js';
import { DueDates } from './due-dates.js';
import { factsUpTo, type Declaration, type LoanChange, type LoanFacts, type LoanTerms } from './loan-facts.js';
import { repaymentsOf } from './periods.js';
import { Relief } from './relief.js';
import { undueInstalments, undueRecovered, type LateEntry } from './undue.js';

function refuse(code: string, field: string, message: string, article?: string): never {
  throw new Refusal(code, message, { field, article });
}

/** Art. 1-1 and 10: the offer decides cover. */
export function checkTerms(terms: LoanTerms, rules: FundRules): void {
  const { offerDate, contractDate, firstDueDate } = terms;
  if (offerDate < rules.optInFrom || offerDate > rules.coverUntil) {
    const window = `from ${rules.coverFrom} (${rules.optInFrom} if opted in) to ${rules.coverUntil}`;
    refuse('not_covered', 'offerDate', `An offer of ${offerDate} is not covered: cover runs ${window}.`, '1-1');
  }
  if (offerDate < rules.coverFrom && !terms.optedIn) {
    refuse('not_covered', 'optedIn', `An offer before ${rules.coverFrom} is covered only if opted in.`, '10');
  }
  if (contractDate < offerDate) {
    refuse(
      'dates_out_of_order',
      'contractDate',
      `The contract of ${contractDate} is before its offer of ${offerDate}.`,
    );
  }
  if (firstDueDate < contractDate) {
    const message = `The first due date ${firstDueDate} is before the contract of ${contractDate}.`;
    refuse('dates_out_of_order', 'firstDueDate', message);
  }
}

/** Refuses an impossible declaration, and gives a warning for one that has no effect. */
export function checkDeclaration(declaration: Declaration, facts: LoanFacts, rules: FundRules): string | undefined {
  const { type, date, borrower, months } = declaration;
  const { terms, declarations } = facts;
  if (borrower !== undefined && borrower > terms.borrowers) {
    refuse('unknown_borrower', 'borrower', `The loan has ${terms.borrowers} borrower(s), so no rank ${borrower}.`);
  }
  if (type === 'prepaid' && date < terms.contractDate) {
    refuse('dates_out_of_order', 'date', `A loan signed on ${terms.contractDate} cannot be prepaid on ${date}.`);
  }
  if (type === 'schedule' && months !== undefined) {
    // A later declaration may take months away, but that does not make the agreement wrong on its day.
    const scheduled = { ...facts, declarations: [...declarations, declaration] };
    const before = factsUpTo(facts, date);
    const views = [scheduled, { ...before, declarations: [...before.declarations, declaration] }];
    const repayments = views.flatMap((view) => repaymentsOf(new Relief(view, rules)));
    const longest = Math.max(0, ...repayments.map((repayment) => repayment.months));
    if (longest < months) {
      const limit = `${rules.scheduleMultiple} times the months deferred, which is ${longest} here`;
      refuse('schedule_too_long', 'months', `A schedule may last at most ${limit}.`, '1-8');
    }
  }
  const followsClaim = type === 'certificate' || type === 'return_to_work' || type === 'stop';
  const claims = (other: Declaration): boolean =>
    other.type === 'claim' && other.borrower === borrower && other.date <= date;
  return followsClaim && !declarations.some(claims)
    ? `Borrower ${borrower ?? 1} has no claim on or before ${date}: this ${type} has no effect until one is entered.`
    : undefined;
}

export function checkChange(
  change: LoanChange,
  facts: LoanFacts,
  lateEntries: readonly LateEntry[],
  rules: FundRules,
): void {
  const { type, date, termMonths, amount } = change;
  const known = factsUpTo(facts, date);
  const dues = new DueDates(known);
  if (date < facts.terms.contractDate) {
    refuse('dates_out_of_order', 'date', `A loan signed on ${facts.terms.contractDate} cannot change on ${date}.`);
  }
  if ((type === 'new_term' || type === 'pas_prepaid') && (dues.prepaidOn || dues.date(dues.lastOfPas) < date)) {
    refuse('loan_ended', 'date', `The PAS had already ended on ${date}.`);
  }
  if (termMonths !== undefined && dues.monthNumber(Math.floor((termMonths - 1) / dues.step)) < monthNumber(date)) {
    refuse('term_too_short', 'termMonths', `A term of ${termMonths} months would end before ${date}.`);
  }
  if (type === 'pas_prepaid' && facts.terms.ptzInstalment === undefined) {
    refuse('no_ptz', 'type', 'The loan has no 0 % loan that could run on: declare it prepaid instead.');
  }
  if (amount !== undefined) {
    const undue = Money.sum(undueInstalments(new Relief(known, rules), lateEntries, date).map((line) => line.amount));
    const owed = Money.max(Money.ZERO, undue.minus(undueRecovered(facts)));
    if (Money.of(amount).isAbove(owed)) {
      refuse('more_than_owed', 'amount', `Only ${owed.toString()} of undue sums is owed on ${date}.`, '1-7');
    }
  }
}
