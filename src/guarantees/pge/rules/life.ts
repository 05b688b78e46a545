import { Money } from '../../../kernel/money.js';
import { orZero } from '../../rules/amounts.js';
import { deduct, defaultAfter, notInDefault, type History } from '../../rules/history.js';
import type { PgeEntry, PgeGrant } from './facts.js';
import type { PgeBalances } from './residual-guarantee.js';

export type PgeHistory = History<PgeGrant, PgeEntry>;

/** The balances after every entry. Refuses a history that cannot have happened. */
export function pgeBalances({ grant, entries }: PgeHistory): PgeBalances {
  const principal = Money.of(grant.principal);
  let [outstanding, advance, writtenOff] = [principal, Money.ZERO, Money.ZERO];
  let [inDefault, hasDefaulted] = [false, false];

  for (const entry of entries) {
    switch (entry.type) {
      case 'default':
      case 'cure':
        inDefault = defaultAfter(entry, inDefault);
        hasDefaulted = true;
        break;
      case 'advance':
        // The State may pay after the cure, so any earlier default will do.
        if (!hasDefaulted) throw notInDefault(entry);
        deduct(entry, principal.minus(advance), 'the principal less earlier advances');
        advance = advance.plus(orZero(entry.amount));
        break;
      case 'write_off':
        outstanding = deduct(entry, outstanding, 'what is outstanding');
        writtenOff = writtenOff.plus(orZero(entry.amount));
        break;
      case 'repayment':
        outstanding = deduct(entry, outstanding, 'what is outstanding');
    }
  }
  return {
    outstanding: outstanding.toString(),
    initialRate: grant.initialRate,
    advance: advance.toString(),
    writtenOff: writtenOff.toString(),
    performing: !inDefault,
  };
}
