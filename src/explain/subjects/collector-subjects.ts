import { STAFF, type Role } from '../../book/caller.js';
import { collectorStream, type CollectorEvent } from '../../collectors/collector.events.js';
import type { RecordedEvent } from '../../event-log/event.js';
import { readStreams } from '../../event-log/reading.js';
import { generationStream, type GenerationEvent, type Refund } from '../../generations/generation.events.js';
import type { Explanation } from '../../kernel/explanation.js';
import { Money } from '../../kernel/money.js';
import { generationGrounds } from '../grounds/generation-grounds.js';
import { groundsOf } from '../grounds/grounds-of.js';
import { ofType } from '../grounds/grounds.js';
import type { Inquiry, Subject } from './subject.js';

const roles: readonly Role[] = [...STAFF, 'collector'];

function readCollector({ sql, viewpoint }: Inquiry, collectorId: string): Promise<RecordedEvent<CollectorEvent>[]> {
  return readStreams(sql, [collectorStream(collectorId)], viewpoint);
}

export function readGeneration({ sql, viewpoint }: Inquiry, year: number): Promise<RecordedEvent<GenerationEvent>[]> {
  return readStreams(sql, [generationStream(year)], viewpoint);
}

export const call: Subject<'callId'> = {
  summary: "A call, or one collector's share of it",
  roles,
  keys: ['callId'],
  optionalKeys: ['collectorId'],
  async find({ callId, collectorId: given }, inquiry) {
    const collectorId = given ?? inquiry.reader.caller.party;
    const calls =
      collectorId === undefined
        ? ofType(await readGeneration(inquiry, Number(callId.slice(0, 4))), 'generation.called.v1')
        : ofType(await readCollector(inquiry, collectorId), 'collector.called.v1');
    return groundsOf(
      inquiry,
      calls.find(({ data }) => data.callId === callId),
    );
  },
};

export const surcharge: Subject<'callId' | 'collectorId'> = {
  summary: "A collector's surcharge on a call, as it now stands",
  roles,
  keys: ['callId', 'collectorId'],
  async find({ callId, collectorId }, inquiry) {
    const surcharges = ofType(await readCollector(inquiry, collectorId), 'collector.surcharged.v1');
    return groundsOf(
      inquiry,
      surcharges.findLast(({ data }) => data.callId === callId),
    );
  },
};

export const refund: Subject<'generation' | 'date'> = {
  summary: "A refund, or one collector's share of it",
  roles,
  keys: ['generation', 'date'],
  optionalKeys: ['collectorId'],
  async find({ generation, date, collectorId: given }, inquiry) {
    const { sql, reader } = inquiry;
    const refunds = ofType(await readGeneration(inquiry, generation), 'generation.refunded.v1');
    const event = refunds.find((candidate) => candidate.date === date);
    const collectorId = given ?? reader.caller.party;
    if (collectorId === undefined) return groundsOf(inquiry, event);
    const share = event?.data.shares.find((candidate) => candidate.collectorId === collectorId);
    if (!event || !share || !reader.seesCollector(collectorId)) return undefined;
    const whole = reader.isStaff ? await generationGrounds(sql, event) : undefined;
    const paid = ofType(await readCollector(inquiry, collectorId), 'collector.settled.v1').filter(
      ({ position, data }) => position < event.position && data.generation === generation && data.principal !== '0.00',
    );
    return {
      title: `Share of ${collectorId} in the refund of generation ${generation} on ${date}`,
      amount: share.amount,
      event,
      workings: [...(whole?.workings ?? []), shareWorking(event.data, share)],
      basis: [...(whole?.basis ?? []), ...paid],
    };
  },
};

function shareWorking(
  { amount: refund, shares }: Refund,
  { paid, amount: share }: Refund['shares'][number],
): Explanation {
  const totalPaid = Money.sum(shares.map((part) => Money.of(part.paid)));
  if (totalPaid.isZero()) {
    return { article: '7', formula: 'Nobody has paid principal, so refund goes by weights', inputs: { refund, share } };
  }
  return {
    article: '7',
    formula: 'share = refund × paid / totalPaid, spare cents to the largest remainders',
    inputs: { refund, paid, totalPaid: totalPaid.toString(), share },
  };
}
