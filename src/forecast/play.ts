import type { CollectorCalled } from '../collectors/collector.events.js';
import { splitStream, type NewEvent } from '../event-log/event.js';
import { addDays, earliest, monthEnd, yearOf } from '../kernel/dates.js';
import { Dice } from '../kernel/dice.js';
import { MissingInput } from '../kernel/missing-input.js';
import { Refusal } from '../kernel/refusal.js';
import { Households } from './actors/households.js';
import { Payers } from './actors/payers.js';
import { Placements } from './actors/placements.js';
import { Outcome } from './outcome.js';
import type { Pace } from './pace.js';
import type { PlannedScenario } from './plan.js';
import { PlayedBook } from './played-book.js';
import { yearlyShocks } from './rules/chance.js';
import type { Start } from './start.js';

const DEFAULT_SHOCK_PCT = '25';

export function nextSeed(dice: Dice): number {
  return dice.between(0, 2 ** 31 - 1);
}

/** One run: month after month, the actors enter their facts and the days are closed, until nothing is left open. */
export async function play(start: Start, scenario: PlannedScenario, seed: number, pace: Pace): Promise<Outcome> {
  const { from, until } = start;
  const book = new PlayedBook(start, pace);
  // Each has dice of its own, so that a draw meets the same good and bad years in every scenario.
  const seeds = new Dice(seed);
  const shocks = yearlyShocks(Number(scenario.shockPct ?? DEFAULT_SHOCK_PCT) / 100, new Dice(nextSeed(seeds)));
  const households = new Households(book, scenario, from, new Dice(nextSeed(seeds)), pace);
  const payers = new Payers(book, scenario.latePayers, from, new Dice(nextSeed(seeds)));
  const placements = new Placements(book, scenario);
  const { drawing = true, collectorsPay = true } = scenario;

  const generations = book.fund.generations.known([...book.loansByGeneration.keys()]);
  const outcome = new Outcome(from, generations);
  if (drawing) await households.continueEpisodes();
  while (outcome.until < until && generations.some(({ closedOn }) => !closedOn)) {
    const first = addDays(outcome.until, 1);
    const last = earliest([monthEnd(first), until]) ?? until;
    const opensYear = outcome.until === from || first.endsWith('-01-01');
    if (drawing && opensYear) await households.drawYear(yearOf(first), shocks.next().value);
    if (collectorsPay) payers.payUpTo(last);
    placements.earnUpTo(last);
    for (const event of await book.closeUntil(last).catch(stopped(scenario))) {
      outcome.take(event);
      if (isCall(event)) payers.expect({ collectorId: splitStream(event.stream).id, callId: event.data.callId });
    }
    outcome.until = last;
    await pace.breathe();
  }
  return outcome;
}

function isCall(event: NewEvent): event is NewEvent<CollectorCalled> {
  return event.type === 'collector.called.v1';
}

function stopped({ name }: PlannedScenario): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof MissingInput)) throw error;
    const message = `"${name}" cannot go on: ${error.message}. Supply it in the book, or in the scenario's facts.`;
    throw new Refusal('missing_input', message);
  };
}
