import type { Generation } from '../generations/generation.aggregate.js';
import type { Call, Refund } from '../generations/generation.events.js';
import { sumOf, type Decimal } from '../kernel/decimal.js';
import type { Explained } from '../kernel/explanation.js';
import { MissingInput } from '../kernel/missing-input.js';
import { Money } from '../kernel/money.js';
import { share } from '../kernel/sharing.js';
import { decide, type Day } from './day.js';

/** Art. 4-1: a positive amount is called, and shared by the weights of the day. `name` ends the call's id. */
export function issueCall(
  day: Day,
  generation: Generation,
  { kind, name, due }: Pick<Call, 'kind' | 'due'> & { readonly name: string | number },
  { value: amount, explanation }: Explained<Money>,
): void {
  if (!amount.isPositive()) return;
  const weights = weightsOf(day);
  const callId = `${generation.year}-${kind}-${name}`;
  const rank = generation.calls.length;
  const called = amount.toString();
  decide(day, generation, { type: 'generation.called.v1', data: { callId, kind, due, amount: called, explanation } });

  const totalWeight = sumOf([...weights.values()]).toString();
  const call = { callId, kind, due, rank, generation: generation.year, issued: day.date };
  for (const [collectorId, part] of share(amount, weights)) {
    const inputs = { called, weight: String(weights.get(collectorId)), totalWeight, share: part.toString() };
    const formula = 'share = called × weight / totalWeight, spare cents to the largest remainders';
    const own = { ...call, collectorId, amount: inputs.share, surchargePct: day.rules.surchargePct };
    day.save(day.fund.collection.call(own, { article: '4-1', formula, inputs }));
  }
}

/** Art. 7: shared by the principal that each collector has paid, or by weights if none has paid any. */
export function refund(day: Day, generation: Generation, kind: Refund['kind'], refunded: Explained<Money>): void {
  const { value: amount, explanation } = refunded;
  if (!amount.isPositive()) return;
  const paid = day.fund.collectors.principalPaid(generation.year, day.date);
  const weights = paid.size > 0 ? new Map([...paid].map(([id, sum]) => [id, sum.toDecimal()])) : weightsOf(day);
  const shares = [...share(amount, weights)].map(([collectorId, part]) => ({
    collectorId,
    paid: (paid.get(collectorId) ?? Money.ZERO).toString(),
    amount: part.toString(),
  }));
  const data = { kind, amount: amount.toString(), shares, explanation };
  decide(day, generation, { type: 'generation.refunded.v1', data });
}

function weightsOf({ fund, date }: Day): Map<string, Decimal> {
  const weights = fund.collectors.weightsOn(date);
  if (weights.size === 0) throw new MissingInput(`no collector has a weight above zero on ${date}`);
  return weights;
}
