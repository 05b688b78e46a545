import { addMonths, type PlainDate } from '../../../kernel/dates.js';
import { Money } from '../../../kernel/money.js';
import { Refusal } from '../../../kernel/refusal.js';
import { orZero } from '../../rules/amounts.js';
import { checkTerm, deduct, defaultAfter, impossible, notInDefault, type History } from '../../rules/history.js';
import { groupCap } from './ceilings.js';
import type { SecondEntry, SecondGrant } from './facts.js';
import type { OtherGuarantee, Workout } from './loss.js';
import { callDeadline } from './parameters.js';

export type SecondHistory = History<SecondGrant, SecondEntry>;

interface Life {
  /** The maturity, moved by forbearance. */
  readonly dueDate: PlainDate;
  readonly premiumPaid: Money;
  /** Present while the loan is in default. */
  readonly workout?: Workout;
  /** 4.31: whether the lender has exhausted its recourse, which makes the loss final. */
  readonly exhausted: boolean;
}

/** The loan after every entry. Refuses a history that cannot have happened. */
export function secondLife({ grant, entries }: SecondHistory): Life {
  checkGrant(grant);
  const guarantees: OtherGuarantee[] = [];
  let [premiumPaid, recoveries, deferredMonths, exhausted] = [Money.ZERO, Money.ZERO, 0, false];
  let defaulted: SecondEntry | undefined;

  for (const entry of entries) {
    const amount = orZero(entry.amount);
    switch (entry.type) {
      case 'premium':
        premiumPaid = premiumPaid.plus(amount);
        break;
      case 'guarantee':
        guarantees.push({ cover: amount.toString(), pariPassu: entry.pariPassu ?? false });
        break;
      case 'collateral':
        if (orZero(entry.sharedAmount).isAbove(amount)) {
          throw impossible(entry, 'amount_too_large', 'sharedAmount', 'shares more than its value');
        }
        break;
      case 'forbearance':
        deferredMonths += entry.months ?? 0;
        checkDeferral(entry, addMonths(grant.maturityDate, deferredMonths));
        break;
      case 'transfer':
        break;
      case 'default':
      case 'cure':
        if (exhausted) throw impossible(entry, 'recourse_exhausted', 'type', 'would follow the end of its recovery');
        deduct(entry, Money.of(grant.principal), 'the principal granted');
        defaulted = defaultAfter(entry, !!defaulted) ? entry : undefined;
        recoveries = Money.ZERO;
        break;
      case 'recovery':
        if (!defaulted) throw notInDefault(entry);
        deduct(entry, orZero(defaulted.amount).plus(orZero(defaulted.interest)).minus(recoveries), 'what is still due');
        recoveries = recoveries.plus(amount);
        break;
      case 'exhausted':
        if (!defaulted) throw notInDefault(entry);
        exhausted = true;
    }
  }
  const workout = defaulted && {
    principal: orZero(defaulted.amount).toString(),
    interest: orZero(defaulted.interest).toString(),
    recoveries: recoveries.toString(),
    guarantees,
  };
  return { dueDate: addMonths(grant.maturityDate, deferredMonths), premiumPaid, workout, exhausted };
}

function checkGrant(grant: SecondGrant): void {
  checkTerm(grant);
  groupCap(grant);
  if ((grant.purpose === 'first_scheme_refinancing') === (grant.refinancedLoanId !== undefined)) return;
  throw new Refusal('invalid_value', 'refinancedLoanId and the purpose first_scheme_refinancing go together.', {
    field: 'refinancedLoanId',
    article: 'Q&A 4.14',
  });
}

/** 4.30/1: forbearance may outlast the longest term, but not the deadline to call. */
function checkDeferral(entry: SecondEntry, dueDate: PlainDate): void {
  const deadline = callDeadline(entry.date).value;
  if (dueDate <= deadline) return;
  const why = `would move its maturity to ${dueDate}, after the deadline to call, ${deadline}`;
  throw impossible(entry, 'deferred_too_long', 'months', why, 'Q&A 4.30/1');
}
