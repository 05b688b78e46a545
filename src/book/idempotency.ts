import { hash } from 'node:crypto';
import type { Sql } from '../database/sql.js';
import { canonicalJson } from '../event-log/canonical-json.js';
import { Refusal } from '../kernel/refusal.js';

/**
 * Runs the work once for a caller's key: the same request gets the first answer again, and another is refused.
 * `sql` must be a write transaction, so that the record commits with the work.
 */
export async function once<Answer>(
  sql: Sql,
  key: { readonly actor: string; readonly key: string | undefined; readonly request: unknown },
  work: () => Promise<Answer>,
): Promise<Answer> {
  if (key.key === undefined) return work();
  const fingerprint = hash('sha256', canonicalJson(key.request), 'hex');
  const [first] = await sql.query<{ fingerprint: string; answer: Answer }>(
    'SELECT fingerprint, answer FROM idempotency_keys WHERE actor = $1 AND key = $2',
    [key.actor, key.key],
  );
  if (first?.fingerprint === fingerprint) return first.answer;
  if (first) {
    throw new Refusal('idempotency_key_reused', 'This Idempotency-Key was already used for another request.', {
      field: 'Idempotency-Key',
    });
  }
  const answer = await work();
  await sql.query('INSERT INTO idempotency_keys (actor, key, fingerprint, answer) VALUES ($1, $2, $3, $4)', [
    key.actor,
    key.key,
    fingerprint,
    JSON.stringify(answer),
  ]);
  return answer;
}
