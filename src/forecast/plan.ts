import { closedUntil } from '../calendar/calendar-state.js';
import type { Sql } from '../database/sql.js';
import type { Viewpoint } from '../event-log/reading.js';
import { resolveViewpoint } from '../event-log/viewpoint.js';
import { yearEnd, yearOf, type PlainDate } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';
import { LIMITS } from './limits.js';
import type { ForecastRequest, Scenario } from './scenario.schemas.js';

export type PlannedScenario = Scenario & { readonly name: string; readonly draws: number };

/** A request with its defaults filled in and its book pinned, so that it means the same whenever it runs. */
export interface Plan {
  readonly viewpoint: Viewpoint & { readonly knownAt: number };
  readonly from: PlainDate;
  readonly until: PlainDate;
  readonly seed: number;
  readonly sampleLoans: number;
  readonly scenarios: readonly PlannedScenario[];
}

export async function planOf(sql: Sql, request: ForecastRequest): Promise<Plan> {
  const { draws = 50, seed = 1, sampleLoans = 2000, scenarios = [{}] } = request;
  const viewpoint = await resolveViewpoint(sql, { asOf: request.from, knownAt: request.knownAt });
  const closed = await closedUntil(sql, { knownAt: viewpoint.knownAt });
  if (!closed) {
    const message = 'A forecast starts from a closed day, and the book has none: run it up to a date first.';
    throw new Refusal('nothing_closed', message, { kind: 'conflict' });
  }
  const { from = closed } = request;
  if (from > closed) {
    const message = `Days are closed up to ${closed}, so a forecast cannot start from ${from}.`;
    throw new Refusal('day_not_closed', message, { field: 'from' });
  }
  const horizon = yearEnd(yearOf(from) + LIMITS.horizonYears);
  const { until = horizon } = request;
  if (until <= from || until > horizon) {
    const message = `A forecast from ${from} must end after that day, and by ${horizon}.`;
    throw new Refusal('invalid_horizon', message, { field: 'until' });
  }
  const planned = scenarios.map((scenario, index) => ({
    ...scenario,
    name: scenario.name ?? `Scenario ${index + 1}`,
    draws: scenario.drawing === false ? 1 : draws,
  }));
  const twin = planned.findIndex(({ name }, index) => planned.findIndex((other) => other.name === name) < index);
  if (twin >= 0) {
    const message = `Two scenarios are named "${planned[twin]?.name ?? ''}".`;
    throw new Refusal('duplicate_name', message, { field: `scenarios.${twin}.name` });
  }
  return { viewpoint, from, until, seed, sampleLoans, scenarios: planned };
}

export function runsOf({ scenarios }: Plan): number {
  return scenarios.reduce((sum, { draws }) => sum + draws, 0);
}

/** Refuses a forecast that would keep a worker for too long. The scenarios' own loans count too. */
export function checkSize(plan: Plan, loans: { readonly inBook: number; readonly played: number }): void {
  const runs = runsOf(plan);
  const added = Math.max(...plan.scenarios.map(({ facts }) => facts?.loans?.length ?? 0));
  const refuse = (what: string, count: number, limit: number, remedy: string): void => {
    if (count * runs <= limit) return;
    const excess = `${runs} runs of ${count} ${what} exceed the limit of ${limit} loans × runs`;
    const message = `${excess}. Ask for at most ${Math.floor(limit / count)} runs (draws × scenarios)${remedy}.`;
    throw new Refusal('forecast_too_large', message, { field: 'draws' });
  };
  refuse('loans of the book', loans.inBook, LIMITS.bookLoanRuns, '');
  refuse('loans played', loans.played + added, LIMITS.loanRuns, ', or for a smaller sample');
}
