import { createHmac } from 'node:crypto';
import { splitStream } from '../../event-log/event.js';
import { NOTICE_TYPES, type News } from './news.js';

/** It comes from the event alone, so every attempt sends the same bytes. */
export function webhookBody(news: News): string {
  const { type, recordedAt: timestamp, position, date } = news;
  return JSON.stringify({ type: NOTICE_TYPES[type], timestamp, data: { position, date, ...dataOf(news) } });
}

function dataOf({ type, stream, data }: News): object {
  const { category, id } = splitStream(stream);
  switch (type) {
    case 'alert.opened.v1':
      return { kind: data.kind, subject: category, subjectId: id, message: data.message };
    case 'approval.requested.v1':
      return { approvalId: id, command: data.command, summary: data.summary, requestedBy: data.requester.name };
    case 'collector.called.v1': {
      const { callId, generation, kind, due, amount } = data;
      return { collectorId: id, callId, generation, kind, due, amount };
    }
    case 'collector.surcharged.v1': {
      const { callId, generation, amount, total } = data;
      return { collectorId: id, callId, generation, amount, total };
    }
  }
}

/** Standard Webhooks 1.0.0. One signature for each key, so that a secret can be changed without a gap. */
export function signedHeaders(id: string, at: Date, body: string, keys: readonly Buffer[]): Record<string, string> {
  const timestamp = String(Math.floor(at.getTime() / 1000));
  const sign = (key: Buffer): string => createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  return {
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': keys.map((key) => `v1,${sign(key)}`).join(' '),
  };
}
