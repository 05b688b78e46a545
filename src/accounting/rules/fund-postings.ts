import type { CollectorEvent } from '../../collectors/collector.events.js';
import type { GenerationEvent } from '../../generations/generation.events.js';
import { monthOf } from '../../kernel/dates.js';
import { Money, type Amount } from '../../kernel/money.js';
import type { Purpose } from './chart.js';
import { move, type Line, type Place, type Posting } from './entries.js';

export const CASH: Place = { purpose: 'unreconciled_cash' };

export function collectorPosting({ type, data }: CollectorEvent, party: string): Posting | undefined {
  const credit: Place = { purpose: 'collector_credit', party };
  if (type === 'collector.cash_booked.v1') {
    const amount = Money.of(data.amount);
    const piece = data.reference;
    return data.kind === 'payment'
      ? { journal: 'BQ', piece, label: `Versement ${party}`, lines: move(amount, CASH, credit) }
      : {
          journal: 'OD',
          piece,
          label: `Avance à rembourser ${party}`,
          lines: move(amount, { purpose: 'refunds_payable', party }, credit),
        };
  }
  if (type !== 'collector.called.v1' && type !== 'collector.surcharged.v1' && type !== 'collector.settled.v1') {
    return undefined;
  }
  const { callId: piece, generation } = data;
  const result = (purpose: Purpose): Place => ({ purpose, generation });
  const calls: Place = { purpose: 'calls_receivable', generation, party };
  const surcharges: Place = { purpose: 'surcharges_receivable', generation, party };
  const posting = (what: string, ...moves: [Amount, Place, Place][]): Posting => ({
    journal: 'OD',
    piece,
    label: `${what} ${piece} ${party}`,
    lines: moves.flatMap(([amount, debit, from]) => move(Money.of(amount), debit, from)),
  });
  if (type === 'collector.called.v1') return posting('Appel', [data.amount, calls, result('contributions')]);
  if (type === 'collector.surcharged.v1') return posting('Majoration', [data.amount, surcharges, result('surcharges')]);
  return posting(
    'Règlement',
    [data.principal, credit, calls],
    [data.surcharge, credit, surcharges],
    [data.writtenOff, result('write_offs'), calls],
    [data.waived, result('write_offs'), surcharges],
  );
}

/** Money received is posted from the collectors' side, which says whose it is. */
export function generationPosting({ type, date, data }: GenerationEvent, generation: number): Posting | undefined {
  const own = (purpose: Purpose, party?: string): Place => ({ purpose, generation, party });
  const posting = (piece: string, what: string, lines: Line[]): Posting => {
    return { journal: 'OD', piece, label: `${what}, génération ${generation}`, lines };
  };
  switch (type) {
    case 'generation.income_credited.v1':
      return posting(data.reference, 'Produit financier', move(Money.of(data.amount), CASH, own('income')));
    case 'generation.subsidies_booked.v1': {
      const lines = move(Money.of(data.amount), own('subsidies'), own('subsidies_payable'));
      return posting(`${generation}-subsidies-${monthOf(date)}`, 'Subventions', lines);
    }
    case 'generation.refunded.v1': {
      const lines = data.shares.flatMap(({ collectorId, amount }) =>
        move(Money.of(amount), own('refunds'), own('refunds_payable', collectorId)),
      );
      const what = data.kind === 'closure' ? 'Reversement de clôture' : 'Reversement anticipé';
      return posting(`${generation}-${data.kind}-${date}`, what, lines);
    }
    default:
      return undefined;
  }
}
