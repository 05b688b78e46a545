import type { Dice } from '../../kernel/dice.js';

const STEPS = 2 ** 30;
/** The correlation of one year's shock with the next: bad years come in runs. */
const PERSISTENCE = 0.5;

/** Strictly between 0 and 1. */
function uniform(dice: Dice): number {
  return (dice.between(0, STEPS - 1) + 0.5) / STEPS;
}

/** Box and Muller. */
function normal(dice: Dice): number {
  return Math.sqrt(-2 * Math.log(uniform(dice))) * Math.cos(2 * Math.PI * uniform(dice));
}

/** Counts successes by skipping the failures between them, so that rare events cost little. */
function binomial(trials: number, chance: number, dice: Dice): number {
  if (chance <= 0 || chance >= 1) return chance <= 0 ? 0 : trials;
  const logOfFailure = Math.log1p(-chance);
  const gap = (): number => Math.ceil(Math.log(uniform(dice)) / logOfFailure);
  let successes = 0;
  for (let trial = gap(); trial <= trials; trial += gap()) successes += 1;
  return successes;
}

/** Up or down, so that the mean is kept. */
export function roundedAtRandom(value: number, dice: Dice): number {
  return Math.floor(value + uniform(dice));
}

/**
 * Those that an event befalls, each standing for `weight` like it. The count is drawn for all that they stand for,
 * so that a sample has the steadiness of the whole book. With a weight of 1, each has its own independent chance.
 */
export function befallen<Item>(items: readonly Item[], weight: number, chance: number, dice: Dice): Item[] {
  const count = roundedAtRandom(binomial(items.length * weight, chance, dice) / weight, dice);
  const left = [...items];
  return Array.from({ length: count }).flatMap(() => left.splice(dice.between(0, left.length - 1), 1));
}

/** Year after year, a log-normal factor of mean 1 whose logarithm has this standard deviation. */
export function* yearlyShocks(deviation: number, dice: Dice): Generator<number, never> {
  for (let state = normal(dice); ; state = PERSISTENCE * state + Math.sqrt(1 - PERSISTENCE ** 2) * normal(dice)) {
    yield Math.exp(deviation * state - deviation ** 2 / 2);
  }
}
