import type { Collectors } from '../collectors/collectors.js';
import { statementOf, type Movement, type StatementRow } from '../generations/rules/statement.js';
import { range } from '../kernel/collections.js';
import { later, yearOf, yearStart, type PlainDate } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';
import type { CollectorForecast, GenerationForecast, ScenarioForecast } from './forecast.schemas.js';
import type { Flow, Flows, Outcome } from './outcome.js';
import type { Pace } from './pace.js';
import { chanceOf, compareMoney, rankOf, spreadOf, timingOf, type Spread } from './rules/spread.js';

/** What the draws of one scenario have in common. */
export interface Background {
  readonly name: string;
  readonly from: PlainDate;
  /** Those booked up to the start. */
  readonly movements: readonly Movement[];
  readonly collectors: Collectors;
}

interface Draw {
  readonly outcome: Outcome;
  readonly statement: StatementRow[];
}

export async function summarise(
  outcomes: readonly Outcome[],
  { name, from, movements, collectors }: Background,
  pace: Pace,
): Promise<ScenarioForecast> {
  const draws: Draw[] = [];
  for (const outcome of outcomes) {
    draws.push({ outcome, statement: statementOf([...movements, ...outcome.movements], outcome.until) });
    await pace.breathe();
  }
  const byCollector: CollectorForecast[] = [];
  for (const collector of collectors.all().filter(({ exists }) => exists)) {
    byCollector.push({ collectorId: collector.id, name: collector.details().name, ...flowsOf(collector.id, outcomes) });
    await pace.breathe();
  }
  const bySubsidies = draws.toSorted((a, b) => compareMoney(a.outcome.subsidies, b.outcome.subsidies));
  const years = ascending(outcomes.flatMap(({ generations }) => [...generations.keys()]));
  return {
    name,
    draws: outcomes.length,
    exceptionalCallPct: chanceOf(
      outcomes.map(({ generations }) => [...generations.values()].some((own) => own.firstExceptionalCall)),
    ),
    subsidies: spreadOf(outcomes.map(({ subsidies }) => subsidies)),
    ...spreadFlows(outcomes.map(({ flows }) => [...flows.values()].flatMap((own) => [...own.values()]))),
    generations: years.map((generation) => generationOf(generation, draws, from)),
    collectors: byCollector,
    statement: bySubsidies[rankOf(50, draws.length)]?.statement ?? [],
  };
}

function generationOf(generation: number, draws: readonly Draw[], from: PlainDate): GenerationForecast {
  const own = draws.map(({ outcome }) => outcome.generations.get(generation));
  const statements = draws.map(({ statement }) => statement.filter((row) => row.generation === generation));
  const first = Math.max(generation, yearOf(from));
  const last = Math.max(first - 1, ...statements.map((rows) => rows.at(-1)?.year ?? 0));
  const fan = range(last - first + 1).map((offset) => {
    const year = first + offset;
    // A draw in which the generation has already closed has no row, and counts as zero.
    const column = (name: 'closing' | 'minimum'): Spread =>
      spreadOf(statements.map((rows) => Money.of(rows[year - generation]?.[name] ?? '0')));
    const isInYear = (breach: { from: PlainDate; until?: PlainDate }): boolean =>
      yearOf(breach.from) <= year && (!breach.until || breach.until > later(from, yearStart(year)));
    const breachPct = chanceOf(own.map((each) => each?.breaches.some(isInYear) ?? false));
    return { year, level: column('closing'), minimum: column('minimum'), breachPct };
  });
  return {
    generation,
    breach: timingOf(own.map((each) => each?.breaches[0]?.from)),
    exceptionalCall: timingOf(own.map((each) => each?.firstExceptionalCall)),
    closure: timingOf(own.map((each) => each?.closedOn)),
    subsidies: spreadOf(own.map((each) => each?.subsidies ?? Money.ZERO)),
    fan,
  };
}

function flowsOf(collectorId: string, outcomes: readonly Outcome[]): Omit<CollectorForecast, 'collectorId' | 'name'> {
  const own = outcomes.map(({ flows }) => flows.get(collectorId) ?? new Map<number, Flows>());
  return {
    ...spreadFlows(own.map((years) => [...years.values()])),
    years: ascending(own.flatMap((years) => [...years.keys()])).map((year) => ({
      year,
      ...spreadFlows(own.map((years) => [years.get(year) ?? {}])),
    })),
  };
}

/** For each draw, the flows to add up. */
function spreadFlows(draws: readonly (readonly Flows[])[]): Record<Flow, Spread> {
  const of = (flow: Flow): Spread =>
    spreadOf(draws.map((parts) => Money.sum(parts.map((flows) => flows[flow] ?? Money.ZERO))));
  return {
    called: of('called'),
    exceptional: of('exceptional'),
    surcharges: of('surcharges'),
    refunded: of('refunded'),
  };
}

function ascending(years: readonly number[]): number[] {
  return [...new Set(years)].sort((a, b) => a - b);
}
