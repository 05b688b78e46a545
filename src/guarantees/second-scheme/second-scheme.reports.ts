import { Injectable } from '@nestjs/common';
import { isParty, type Caller } from '../../book/caller.js';
import { groupBy } from '../../kernel/collections.js';
import { Money } from '../../kernel/money.js';
import type { ReportRow } from '../../reports/report.js';
import { scanFirstLoans } from '../first-scheme/first-scheme.views.js';
import { codesOf, GuaranteeReport } from '../loan-book/guarantee-report.js';
import type { Reading } from '../loan-book/loan-store.js';
import { totalOf } from '../rules/amounts.js';
import { scanAssessments, scanSecondLoans, scanSecondPortfolios } from './second-scheme.views.js';

@Injectable()
export class SecondLoansReport extends GuaranteeReport {
  readonly name = 'be-second-loans';
  readonly summary = "Belgian second scheme: each loan's cover, premium and loss";
  readonly identity = ['lenderId', 'loanId'];
  readonly columns = {
    lenderId: 'text',
    loanId: 'text',
    borrowerId: 'text',
    groupId: 'text',
    grantDate: 'date',
    maturityDate: 'date',
    dueDate: 'date',
    principal: 'amount',
    cover: 'text',
    guaranteedPrincipal: 'amount',
    premium: 'amount',
    premiumPaid: 'amount',
    status: 'text',
    loss: 'amount',
    stateShare: 'amount',
    reasons: 'text',
  } as const;

  protected async *scan(reading: Reading, lenderId: string | undefined): AsyncGenerator<ReportRow> {
    for await (const { workout, explanations, reasons, ...loan } of scanSecondLoans(reading, { lenderId })) {
      yield { ...loan, loss: workout?.loss, stateShare: workout?.stateShare, reasons: codesOf(reasons) };
    }
  }
}

@Injectable()
export class SecondPortfoliosReport extends GuaranteeReport {
  readonly name = 'be-second-portfolios';
  readonly summary = "Belgian second scheme: each lender's envelope, premiums, losses and call";
  readonly identity = ['lenderId'];
  readonly columns = {
    lenderId: 'text',
    loanCount: 'integer',
    envelope: 'amount',
    guaranteedPrincipal: 'amount',
    envelopeLeft: 'amount',
    premium: 'amount',
    premiumPaid: 'amount',
    loss: 'amount',
    stateShare: 'amount',
    claimable: 'amount',
    callDeadline: 'date',
    calledOn: 'date',
    callStatus: 'text',
  } as const;

  protected async *scan(reading: Reading, lenderId: string | undefined): AsyncGenerator<ReportRow> {
    for await (const { explanations, ...portfolio } of scanSecondPortfolios(reading, { lenderId })) {
      yield {
        ...portfolio,
        envelope: portfolio.envelope ?? undefined,
        envelopeLeft: portfolio.envelopeLeft ?? undefined,
        calledOn: portfolio.calledOn ?? undefined,
      };
    }
  }
}

@Injectable()
export class GroupsReport extends GuaranteeReport {
  readonly name = 'be-second-groups';
  readonly summary = "Belgian second scheme: each group's cap, and what is left of it";
  readonly identity = ['lenderId', 'groupId'];
  readonly columns = {
    lenderId: 'text',
    groupId: 'text',
    cap: 'amount',
    firstScheme: 'amount',
    secondScheme: 'amount',
    guaranteedElsewhere: 'amount',
    headroom: 'amount',
    bookedElsewhere: 'amount',
  } as const;

  /** Staff also see what other lenders have booked under the same group id, to check it against the declaration. */
  protected async *scan(reading: Reading, lenderId: string | undefined, caller: Caller): AsyncGenerator<ReportRow> {
    const booked = isParty(caller) ? undefined : groupBy(await bookings(reading), ({ groupId }) => groupId);
    for await (const { groups } of scanAssessments(reading, lenderId)) {
      for (const { explanation, ...group } of groups) {
        const others = (booked?.get(group.groupId) ?? []).filter((booking) => booking.lenderId !== group.lenderId);
        yield { ...group, bookedElsewhere: booked && totalOf(others, ({ amount }) => amount).toString() };
      }
    }
  }
}

/** What each loan of either scheme takes of its group's cap. */
async function bookings(reading: Reading): Promise<{ lenderId: string; groupId: string; amount: string }[]> {
  const all = [];
  for await (const { lenderId, groupId, principal, inPortfolio } of scanFirstLoans(reading, {})) {
    if (inPortfolio) all.push({ lenderId, groupId, amount: principal });
  }
  for await (const { lenderId, groupId, guaranteedPrincipal, refinanced } of scanSecondLoans(reading, {})) {
    all.push({ lenderId, groupId, amount: Money.of(guaranteedPrincipal).minus(Money.of(refinanced)).toString() });
  }
  return all;
}
