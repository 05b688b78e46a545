import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { movementsOf } from '../generations/movements.js';
import { later } from '../kernel/dates.js';
import { Dice } from '../kernel/dice.js';
import type { Forecast, ScenarioForecast } from './forecast.schemas.js';
import type { Outcome } from './outcome.js';
import { Pace } from './pace.js';
import { planOf, runsOf, type Plan, type PlannedScenario } from './plan.js';
import { nextSeed, play } from './play.js';
import { PlayedBook } from './played-book.js';
import { prepare } from './prepare.js';
import type { ForecastRequest } from './scenario.schemas.js';
import { readStart, type Start } from './start.js';
import { summarise } from './summary.js';
import { samplingWarning, scenarioWarnings } from './warnings.js';

export interface Watch {
  /** From 0 to 1. */
  readonly onProgress?: (share: number) => Promise<void> | void;
  readonly signal?: AbortSignal;
}

/** Carries the book forward in memory. It reads the log once, and writes nothing. */
@Injectable()
export class Forecaster {
  constructor(private readonly database: Database) {}

  plan(request: ForecastRequest): Promise<Plan> {
    return planOf(this.database, request);
  }

  async run(plan: Plan, { onProgress, signal }: Watch = {}): Promise<Forecast> {
    const { from, seed } = plan;
    const pace = new Pace(signal);
    const book = await this.database.snapshot((sql) => readStart(sql, plan));
    const loans = { inBook: book.inBook, played: book.loans.length };
    const movements = book.events.flatMap(movementsOf);
    // A bad row in the last scenario is refused before the first one is played.
    const prepared: { scenario: PlannedScenario; start: Start }[] = [];
    for (const [index, scenario] of plan.scenarios.entries()) {
      prepared.push({ scenario, start: await prepare(book, scenario, `scenarios.${index}`, pace) });
    }

    const warnings = new Set(samplingWarning(loans));
    const scenarios: ScenarioForecast[] = [];
    let until = from;
    let runs = 0;
    for (const { scenario, start } of prepared) {
      const seeds = new Dice(seed);
      const outcomes: Outcome[] = [];
      while (outcomes.length < scenario.draws) {
        const outcome = await play(start, scenario, nextSeed(seeds), pace);
        outcomes.push(outcome);
        until = later(until, outcome.until);
        await onProgress?.(++runs / runsOf(plan));
      }
      const atStart = new PlayedBook(start, pace);
      for (const warning of scenarioWarnings(atStart, scenario, from)) warnings.add(warning);
      const { collectors } = atStart.fund;
      scenarios.push(await summarise(outcomes, { name: scenario.name, from, movements, collectors }, pace));
    }
    return { from, until, position: plan.viewpoint.knownAt, seed, loans, warnings: [...warnings], scenarios };
  }
}
