import { later, type PlainDate } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';
import type { RulesOn } from '../parameters/rules/fund-rules.js';
import type { LoanSummary, LoanView } from './loan-view.schemas.js';
import type { Loan } from './loan.aggregate.js';
import { givesRelief, type Episode } from './rules/episodes.js';
import { lenderOf } from './rules/loan-facts.js';
import { hasEnded, periodsOf, repaymentSchedule } from './rules/periods.js';
import type { Relief } from './rules/relief.js';
import { undueInstalments, undueRecovered } from './rules/undue.js';

export interface ViewContext {
  readonly rulesOn: RulesOn;
  /** The view's day, unless the loan has a later fact. */
  readonly day: PlainDate;
}

export function loanSummary(loan: Loan, context: ViewContext): LoanSummary {
  const on = dayOfView(loan, context);
  return summarise(loan, loan.reliefOn(on, context.rulesOn), on);
}

export function loanView(loan: Loan, context: ViewContext): LoanView {
  const on = dayOfView(loan, context);
  const relief = loan.reliefOn(on, context.rulesOn);
  const { terms, declarations, changes } = relief.facts;
  const { apl, ptzInstalment, ptzFirstDueDate, ptzTermMonths, optedIn = false } = terms;
  return {
    ...summarise(loan, relief, on),
    ...{ apl, ptzInstalment, ptzFirstDueDate, ptzTermMonths, optedIn },
    prepaidOn: relief.dues.prepaidOn,
    rightsRestoredOn: relief.restoredOn,
    declarations: [...declarations],
    changes: [...changes],
    episodes: relief.episodes.map((episode) => describeEpisode(episode, relief, on)),
    reducedInstalments: relief.reductions.map(({ index, instalment, amount, borrower, producedOn }) => ({
      due: relief.dues.date(index),
      instalment: instalment.toString(),
      reduction: amount.toString(),
      toPay: instalment.minus(amount).toString(),
      borrower,
      securedOn: producedOn,
      rightsLeft: relief.rightsLeft(relief.dues.date(index)),
    })),
    periods: periodsOf(relief).map(({ firstMonth, months, deferred, paymentMonth }) => ({
      firstMonth,
      months,
      deferred: deferred.toString(),
      paymentMonth,
      subsidy: loan.state.booked?.find((period) => period.firstMonth === firstMonth)?.subsidy,
    })),
    repayments: repaymentSchedule(relief).map(({ month, amount }) => ({ month, amount: amount.toString() })),
    undue: describeUndue(loan, relief, on),
  };
}

function dayOfView({ state }: Loan, { day }: ViewContext): PlainDate {
  const dates = [state.terms?.contractDate, state.declarations?.at(-1)?.date, state.changes?.at(-1)?.date];
  return dates.reduce<PlainDate>((last, date) => later(last, date ?? last), day);
}

function summarise(loan: Loan, relief: Relief, on: PlainDate): LoanSummary {
  const { facts, dues } = relief;
  const { offerDate, contractDate, firstDueDate, termMonths, frequency, instalment, borrowers } = facts.terms;
  return {
    loanId: loan.id,
    lenderId: lenderOf(facts),
    generation: Number(loan.generation),
    status: statusOf(relief, on),
    ...{ offerDate, contractDate, firstDueDate, termMonths, frequency, instalment, borrowers },
    lastDueDate: dues.date(dues.last),
    claims: relief.episodes.length,
    rightsLeft: relief.rightsLeft(on),
    deferred: Money.sum(relief.reductions.map(({ amount }) => amount)).toString(),
    subsidies: Money.sum((loan.state.booked ?? []).map(({ subsidy }) => Money.of(subsidy))).toString(),
    on,
  };
}

function statusOf(relief: Relief, on: PlainDate): LoanSummary['status'] {
  if (relief.dues.prepaidOn) return 'prepaid';
  if (hasEnded(relief, on)) return 'ended';
  if (relief.reductions.some(({ index }) => index >= relief.dues.firstFrom(on))) return 'in_relief';
  return relief.reductions.length > 0 && relief.dues.firstAfter(on) > relief.dues.last ? 'repaying' : 'running';
}

function describeEpisode(episode: Episode, relief: Relief, on: PlainDate): LoanView['episodes'][number] {
  const { workResumedOn, ...shown } = episode;
  const isVoid = !givesRelief(episode, relief.facts.terms.contractDate, relief.rules);
  const isLatest = relief.episodes.findLast(({ borrower }) => borrower === episode.borrower) === episode;
  const status = episode.refusal ? 'refused' : isVoid ? 'void' : (episode.end ?? !isLatest) ? 'ended' : 'open';
  return { ...shown, status, nextCertificate: status === 'open' ? relief.nextCertificate(episode, on) : undefined };
}

function describeUndue(loan: Loan, relief: Relief, on: PlainDate): LoanView['undue'] {
  const instalments = undueInstalments(relief, loan.state.lateEntries ?? [], on);
  const total = Money.sum(instalments.map(({ amount }) => amount));
  const recovered = undueRecovered(relief.facts);
  return {
    instalments: instalments.map(({ due, amount }) => ({ due, amount: amount.toString() })),
    total: total.toString(),
    recovered: recovered.toString(),
    owed: total.minus(recovered).toString(),
  };
}
