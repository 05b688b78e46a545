import { STAFF, type Role } from '../../book/caller.js';
import type { RecordedEvent } from '../../event-log/event.js';
import { readStreams } from '../../event-log/reading.js';
import { END_OF_TIME } from '../../kernel/dates.js';
import { Loan } from '../../loans/loan.aggregate.js';
import { isLoanFact, loanStream, type LoanEvent } from '../../loans/loan.events.js';
import { readParameters } from '../../parameters/parameters.aggregate.js';
import { groundsOf } from '../grounds/grounds-of.js';
import { ofType } from '../grounds/grounds.js';
import type { Inquiry, Subject } from './subject.js';

const roles: readonly Role[] = [...STAFF, 'lender'];

function readLoan({ sql, viewpoint }: Inquiry, loanId: string): Promise<RecordedEvent<LoanEvent>[]> {
  return readStreams(sql, [loanStream(loanId)], viewpoint);
}

export const subsidy: Subject<'loanId' | 'firstMonth'> = {
  summary: "A period's subsidy, as it was last booked",
  roles,
  keys: ['loanId', 'firstMonth'],
  async find({ loanId, firstMonth }, inquiry) {
    const bookings = ofType(await readLoan(inquiry, loanId), 'loan.subsidy_booked.v1');
    return groundsOf(
      inquiry,
      bookings.findLast(({ data }) => data.firstMonth === firstMonth),
    );
  },
};

export const refusal: Subject<'loanId'> = {
  summary: "A refused claim: the loan's latest, or the one of that date",
  roles,
  keys: ['loanId'],
  optionalKeys: ['date', 'borrower'],
  async find({ loanId, date, borrower }, inquiry) {
    const decisions = ofType(await readLoan(inquiry, loanId), 'loan.claim_refused.v1', 'loan.refusal_lifted.v1');
    const latest = decisions.findLast(
      ({ data }) => data.claimedOn === (date ?? data.claimedOn) && data.borrower === (borrower ?? data.borrower),
    );
    return groundsOf(inquiry, latest);
  },
};

export const undue: Subject<'loanId'> = {
  summary: "A loan's undue sum",
  roles,
  keys: ['loanId'],
  async find({ loanId }, inquiry) {
    return groundsOf(inquiry, ofType(await readLoan(inquiry, loanId), 'loan.undue_found.v1').at(-1));
  },
};

export const reduction: Subject<'loanId' | 'due'> = {
  summary: 'The reduction of one instalment',
  roles,
  keys: ['loanId', 'due'],
  async find({ loanId, due }, inquiry) {
    const facts = (await readLoan(inquiry, loanId)).filter((event) => isLoanFact(event));
    const loan = new Loan(loanId);
    for (const event of facts) loan.apply(event, true);
    if (!loan.facts || !(await inquiry.reader.seesLoan(loanId))) return undefined;
    const parameters = await readParameters(inquiry.sql, inquiry.viewpoint);
    const relief = loan.reliefOn(END_OF_TIME, parameters.on);
    const found = relief.reductions.find(({ index }) => relief.dues.date(index).startsWith(due));
    if (!found) return undefined;
    const { borrower, producedOn } = found;
    const dueDate = relief.dues.date(found.index);
    return {
      title: `Reduction of the instalment of loan ${loanId} due ${dueDate}`,
      amount: found.amount.toString(),
      workings: [relief.explain(found)],
      rulesDay: relief.facts.terms.contractDate,
      notes: [
        `The card or certificate that borrower ${borrower} produced on ${producedOn} acts on this due date (art. 1-4).`,
        `It leaves ${relief.rightsLeft(dueDate)} month(s) of rights.`,
      ],
      // Later certificates secure later instalments; any other later fact may speak of earlier days.
      basis: facts.filter(({ date, data }) => date <= producedOn || !('type' in data) || data.type !== 'certificate'),
    };
  },
};
