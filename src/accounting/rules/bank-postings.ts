import type { Match, MovementEvent, OrderEvent } from '../../bank/bank.events.js';
import type { Order } from '../../bank/rules/orders.js';
import type { Movement } from '../../bank/rules/statement.js';
import { Money } from '../../kernel/money.js';
import { move, type Line, type Place, type Posting } from './entries.js';
import { CASH } from './fund-postings.js';

const SUSPENSE: Place = { purpose: 'suspense' };

const reversed = (lines: readonly Line[]): Line[] => lines.map((line) => ({ ...line, amount: line.amount.negated() }));

/**
 * The bank account moves only as its statements do, against suspense. A match then clears suspense: against what is
 * owed for a transfer, and against unreconciled cash for a fact, which was posted there when it was booked.
 */
export class BankPostings {
  private readonly movements = new Map<string, Omit<Movement, 'date'>>();
  private readonly matches = new Map<string, Line[]>();
  /** By transfer, the debits of what it pays. */
  private readonly debts = new Map<string, Line[]>();
  private readonly paidOutside = new Set<string>();

  /** Takes the events in log order. */
  of({ type, data }: MovementEvent | OrderEvent): Posting | undefined {
    const posting = (piece: string, label: string, lines: Line[]): Posting => ({ journal: 'BQ', piece, label, lines });
    switch (type) {
      case 'bank.balance_brought_forward.v1': {
        const lines = move(Money.of(data.amount), { purpose: 'bank', party: data.account }, CASH);
        return posting(data.account, 'Solde avant le premier relevé', lines);
      }
      case 'bank.movement_recorded.v1':
        this.movements.set(data.movementId, data);
        return posting(data.movementId, data.text ?? 'Mouvement bancaire', this.movementLines(data.movementId));
      case 'bank.movement_cancelled.v1':
        return posting(data.movementId, 'Relevé annulé', reversed(this.movementLines(data.movementId)));
      case 'bank.movement_matched.v1': {
        const lines = this.matchLines(data.movementId, data.match);
        this.matches.set(data.movementId, lines);
        return posting(data.movementId, matchLabel(data.match), lines);
      }
      case 'bank.movement_released.v1':
        return posting(data.movementId, 'Rapprochement annulé', reversed(this.matches.get(data.movementId) ?? []));
      case 'bank.order_issued.v1': {
        this.remember(data);
        if (data.paidOutside === undefined) return undefined;
        const ids = data.transfers.map(({ transferId }) => transferId);
        return posting(data.orderId, 'Paiement hors Soutien', this.paymentLines(ids, CASH));
      }
      case 'bank.order_cancelled.v1':
        if (!this.paidOutside.has(data.orderId)) return undefined;
        return posting(data.orderId, 'Paiement annulé', reversed(this.paymentLines(data.transferIds, CASH)));
      default:
        return undefined;
    }
  }

  private remember({ orderId, kind, transfers, paidOutside }: Order): void {
    if (paidOutside !== undefined) this.paidOutside.add(orderId);
    for (const { transferId, breakdown } of transfers) {
      const lines = breakdown.map(({ partyId, generation, amount }): Line => {
        const due = { generation, amount: Money.of(amount) };
        return kind === 'subsidies'
          ? { ...due, purpose: 'subsidies_payable' }
          : { ...due, purpose: 'refunds_payable', party: partyId };
      });
      this.debts.set(transferId, lines);
    }
  }

  private movement(movementId: string): Omit<Movement, 'date'> {
    const movement = this.movements.get(movementId);
    if (!movement) throw new RangeError(`Movement ${movementId} was never recorded`);
    return movement;
  }

  private movementLines(movementId: string): Line[] {
    const { amount, account } = this.movement(movementId);
    return move(Money.of(amount), { purpose: 'bank', party: account }, SUSPENSE);
  }

  private matchLines(movementId: string, match: Match): Line[] {
    if ('transferIds' in match) {
      const lines = this.paymentLines(match.transferIds, SUSPENSE);
      return match.type === 'return' ? reversed(lines) : lines;
    }
    const amount = Money.of(this.movement(movementId).amount);
    return move(amount, SUSPENSE, match.type === 'fact' ? CASH : { purpose: 'set_aside' });
  }

  private paymentLines(transferIds: readonly string[], from: Place): Line[] {
    return transferIds.flatMap((id) => this.debts.get(id) ?? []).flatMap((debt) => move(debt.amount, debt, from));
  }
}

function matchLabel(match: Match): string {
  if (match.type === 'fact') return `Rapprochement ${match.reference}`;
  if (match.type === 'set_aside') return `Mis à l'écart : ${match.reason}`;
  return `${match.type === 'return' ? 'Retour du virement' : 'Virement'} ${match.transferIds.join(' ')}`;
}
