import type { AlertEvent } from '../../alerts/alert.events.js';
import { collectorStream, type CollectorCalled, type CollectorEvent } from '../../collectors/collector.events.js';
import type { Sql } from '../../database/sql.js';
import { splitStream, type RecordedEvent } from '../../event-log/event.js';
import { readWhere } from '../../event-log/reading.js';
import { generationStream, type GenerationEvent } from '../../generations/generation.events.js';
import type { Reader } from '../reader.js';
import { generationGrounds } from './generation-grounds.js';
import { eveOf, ofType, plainGrounds, readBefore, type Grounds } from './grounds.js';

type Recorded = RecordedEvent<CollectorEvent>;

const WEIGHTS = ['collector.weighted.v1', 'collector.weighting_cancelled.v1'] as const;
const ADJUSTMENTS = ['collector.adjusted.v1', 'collector.adjustment_cancelled.v1'] as const;
const PAYMENTS = ['collector.paid.v1', 'collector.payment_cancelled.v1'] as const;

export async function collectorGrounds(
  sql: Sql,
  event: RecordedEvent<CollectorEvent | AlertEvent>,
  reader: Reader,
): Promise<Grounds> {
  const { id } = splitStream(event.stream);
  switch (event.type) {
    case 'collector.called.v1':
      return shareGrounds(sql, event, reader);
    case 'collector.surcharged.v1': {
      const { callId, amount, total } = event.data;
      const basis = await accountBefore(sql, event, callId);
      return {
        ...plainGrounds(event, basis),
        title: `Surcharge of ${id} on call ${callId}`,
        amount: total,
        rulesDay: ofType(basis, 'collector.called.v1').at(0)?.date,
        notes: amount.startsWith('-') ? [`A late entry or a correction reversed ${amount.slice(1)} of it.`] : [],
      };
    }
    case 'collector.settled.v1':
      return {
        ...plainGrounds(event, await accountBefore(sql, event, event.data.callId)),
        title: `Settlement by ${id} of call ${event.data.callId}`,
        notes: ['Credit settles principal that is due, then surcharges, then principal not yet due.'],
      };
    case 'collector.cash_booked.v1': {
      const { kind, reference, amount } = event.data;
      const earlier = await readBefore<CollectorEvent>(sql, event);
      const basis =
        kind === 'payment'
          ? ofType(earlier, ...PAYMENTS).filter(({ data }) => data.reference === reference)
          : ofType(earlier, ...ADJUSTMENTS).filter(({ date }) => date === reference);
      return { ...plainGrounds(event, basis), title: `Cash of ${id} booked under ${reference}`, amount };
    }
    case 'alert.opened.v1':
    case 'alert.closed.v1':
      return plainGrounds(event, await accountBefore(sql, event, event.data.key.split(':')[1]));
    default:
      return plainGrounds(event);
  }
}

/** The working of the whole call holds the generation's accounts, which only staff may read. */
async function shareGrounds(sql: Sql, event: RecordedEvent<CollectorCalled>, reader: Reader): Promise<Grounds> {
  const { callId, generation, amount, due, explanation } = event.data;
  const decided = await readBefore<GenerationEvent>(sql, event, [generationStream(generation)]);
  const call = ofType(decided, 'generation.called.v1').find(({ data }) => data.callId === callId);
  const whole = call && reader.isStaff ? await generationGrounds(sql, call) : undefined;
  const facts = await readCollectorEvents(sql, event, [...WEIGHTS, ...ADJUSTMENTS]);
  return {
    title: `Share of ${splitStream(event.stream).id} in call ${callId}, due ${due}`,
    amount,
    event,
    workings: [...(whole?.workings ?? []), explanation],
    basis: [...(whole?.basis ?? []), ...(call ? [call] : []), ...ofType(facts, ...WEIGHTS), ...mergersAmong(facts)],
  };
}

/** A call's own history, and the money that came in since it was issued, a successor's included. */
async function accountBefore(sql: Sql, event: RecordedEvent, callId: string | undefined): Promise<Recorded[]> {
  const mergers = mergersAmong(await readCollectorEvents(sql, event, ADJUSTMENTS));
  const streams = new Set([event.stream]);
  for (const stream of streams) {
    for (const { data } of ofType(mergers, 'collector.adjusted.v1').filter((merger) => merger.stream === stream)) {
      if (data.successorId) streams.add(collectorStream(data.successorId));
    }
  }
  const earlier = await readBefore<CollectorEvent>(sql, event, [...streams]);
  const own = earlier.filter(
    ({ stream, data }) => stream === event.stream && 'callId' in data && data.callId === callId,
  );
  const issued = ofType(own, 'collector.called.v1').at(0);
  if (!issued) return own;
  const money = ofType(earlier, ...PAYMENTS, ...ADJUSTMENTS);
  const cashBookedAt = (reference: string): number =>
    ofType(earlier, 'collector.cash_booked.v1').findLast(({ data }) => data.reference === reference)?.position ?? 0;
  const isSince = ({ date, data }: Recorded): boolean =>
    date >= issued.date || ('reference' in data && cashBookedAt(data.reference) > issued.position);
  return [...own, ...money.filter(isSince)];
}

function mergersAmong(events: readonly Recorded[]): Recorded[] {
  return ofType(events, ...ADJUSTMENTS).filter(({ data }) => data.type === 'merger');
}

function readCollectorEvents(sql: Sql, decision: RecordedEvent, types: readonly string[]): Promise<Recorded[]> {
  return readWhere(sql, eveOf(decision), "stream >= 'collector-' AND stream < 'collector.' AND type = ANY($3)", [
    types,
  ]);
}
