import { END_OF_TIME } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import { notFound, Refusal } from '../../kernel/refusal.js';
import { snakeCase } from '../../kernel/text.js';
import type { Adjustment } from './collector-facts.js';
import type { Ledger } from './ledger.js';

type Field = 'callId' | 'amount' | 'successorId';

const FIELDS: Readonly<Record<Adjustment['type'], { readonly needs: Field; readonly may?: Field }>> = {
  waiver: { needs: 'callId', may: 'amount' },
  write_off: { needs: 'callId' },
  credit_refund: { needs: 'amount' },
  merger: { needs: 'successorId' },
};

/** Refuses an adjustment that would give up or pay back more than there is. `ledger` is new, and lacks it. */
export function checkAdjustment(
  adjustment: Adjustment,
  ledger: Ledger,
  exists: (collectorId: string) => boolean,
): void {
  checkFields(adjustment);
  const { collectorId, date, type, callId, amount, successorId } = adjustment;
  if (successorId !== undefined) {
    if (!exists(successorId)) throw notFound('collector', successorId, 'successorId');
    const merged = [collectorId, successorId].find(
      (id) => ledger.mergers.holderOf(id, id === collectorId ? END_OF_TIME : date) !== id,
    );
    if (merged) throw new Refusal('already_merged', `Collector ${merged} has been taken over.`, { kind: 'conflict' });
    if (ledger.mergers.holderOf(successorId, END_OF_TIME) === collectorId) {
      throw new Refusal('invalid_value', 'A collector cannot become its own successor.', { field: 'successorId' });
    }
    return;
  }

  ledger.advanceTo(date);
  const debt = ledger.debtOf(collectorId, callId);
  if (callId !== undefined && (!debt || debt.call.issued > date)) {
    const message = `Collector ${collectorId} had not been called for ${callId} on ${date}.`;
    throw new Refusal('unknown_call', message, { kind: 'not-found', field: 'callId' });
  }
  const [what, available] = !debt
    ? ['credit', ledger.creditOf(ledger.mergers.holderOf(collectorId, date))]
    : type === 'waiver'
      ? ['unpaid surcharge', debt.surchargeUnpaid]
      : ['unpaid principal', debt.principalUnpaid];
  if (!available.isPositive() || Money.of(amount ?? '0').isAbove(available)) {
    const message = `The ${what} of ${collectorId} is ${available.toString()} on ${date}.`;
    throw new Refusal('more_than_there_is', message, { field: amount === undefined ? 'callId' : 'amount' });
  }
}

function checkFields(adjustment: Adjustment): void {
  const { needs, may } = FIELDS[adjustment.type];
  if (adjustment[needs] === undefined) {
    throw new Refusal('missing_value', `${snakeCase(needs)} is required for a ${adjustment.type}.`, { field: needs });
  }
  for (const field of ['callId', 'amount', 'successorId'] as const) {
    if (field === needs || field === may || adjustment[field] === undefined) continue;
    throw new Refusal('invalid_value', `A ${adjustment.type} takes no ${snakeCase(field)}.`, { field });
  }
}
