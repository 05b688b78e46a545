import { setTimeout as sleep } from 'node:timers/promises';
import { Verifier } from '../../src/audit/verification/verifier.js';
import { CorrectFact } from '../../src/book/correct-fact.js';
import { DailyClose } from '../../src/calendar/daily-close.js';

export const closeUntil = (app, until) => app.get(DailyClose).closeStretch({ until, actor: 'test' });

export const correct = (app, kind, key, replacement) =>
  app.submit(CorrectFact, { kind, key, replacement, reason: 'Keyed wrongly' });

export const headOf = async (app) => (await app.query('SELECT coalesce(max(position), 0) AS last FROM events'))[0].last;

export const eventsAfter = (app, position, type = '') =>
  app.query(
    `SELECT position, stream, type, business_date AS date, data FROM events
     WHERE position > $1 AND starts_with(type, $2) ORDER BY position`,
    [position, type],
  );

export async function expectVerified(app) {
  const { ok, finding } = await app.get(Verifier).verify();
  expect({ ok, finding }).toEqual({ ok: true });
}

/** Gives the first answer that is truthy. The test's own time limit ends a wait in vain. */
export async function waitFor(ask) {
  for (; ; await sleep(20)) {
    const answer = await ask();
    if (answer) return answer;
  }
}
