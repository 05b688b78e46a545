import { compareText } from './collections.js';
import { Decimal } from './decimal.js';
import { Money } from './money.js';

/**
 * Shares an amount by weights. Each party gets the whole cents of its exact share; the spare cents go to the largest
 * remainders, ties to the smaller id. Zero shares are left out, and the result is in id order.
 */
export function share(amount: Money, weights: ReadonlyMap<string, Decimal>): Map<string, Money> {
  const places = Math.max(0, ...[...weights.values()].map((weight) => weight.decimalPlaces()));
  const parties = [...weights]
    .map(([id, weight]) => ({ id, weight: BigInt(weight.times(Decimal.pow(10, places)).toFixed(0)) }))
    .sort((a, b) => compareText(a.id, b.id));
  const total = parties.reduce((sum, { weight }) => sum + weight, 0n);
  if (total <= 0n || parties.some(({ weight }) => weight < 0n)) {
    throw new RangeError('Sharing needs weights that are not negative and not all zero');
  }

  const sign = amount.isNegative() ? -1n : 1n;
  const cents = amount.cents * sign;
  const shares = parties.map(({ id, weight }) => ({
    id,
    cents: (cents * weight) / total,
    remainder: (cents * weight) % total,
  }));
  const spare = cents - shares.reduce((sum, part) => sum + part.cents, 0n);
  const byRemainder = shares.toSorted((a, b) => Math.sign(Number(b.remainder - a.remainder)));
  for (const part of byRemainder.slice(0, Number(spare))) part.cents += 1n;

  return new Map(shares.filter((part) => part.cents > 0n).map((part) => [part.id, Money.ofCents(part.cents * sign)]));
}
