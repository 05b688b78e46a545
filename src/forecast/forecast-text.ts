import { snakeCase, textTable } from '../kernel/text.js';
import type { Forecast, GenerationForecast, ScenarioForecast } from './forecast.schemas.js';

type Cell = string | number | undefined;

const STATEMENT = [
  'generation',
  'year',
  'opening',
  'paidIn',
  'surcharges',
  'income',
  'subsidies',
  'refunds',
  'closing',
  'minimum',
] as const;

/** The first `labels` columns are text, and the others figures. */
function table(title: string, headers: readonly string[], labels: number, rows: readonly Cell[][]): string {
  const columns = headers.map((header, index) => ({ header, right: index >= labels }));
  return `${title}\n${textTable(columns, rows)}`;
}

/** For people: the scenarios side by side, then each one year by year. */
export function forecastText({ from, until, position, seed, loans, scenarios }: Forecast): string {
  const heading = `Forecast from ${from} to ${until}: ${loans.inBook} loans, log position ${position}, seed ${seed}.\n`;
  return [heading, comparison(scenarios), ...scenarios.flatMap(details)].join('\n');
}

function comparison(scenarios: readonly ScenarioForecast[]): string {
  const row = (label: string, cellOf: (scenario: ScenarioForecast) => Cell): Cell[] => [
    label,
    ...scenarios.map((scenario) => cellOf(scenario) ?? '-'),
  ];
  const years = new Set(scenarios.flatMap(({ generations }) => generations.map(({ generation }) => generation)));
  const ofGenerations = [...years].sort().flatMap((year) => {
    const own = (label: string, cellOf: (generation: GenerationForecast) => Cell): Cell[] =>
      row(`${year}: ${label}`, ({ generations }) => generations.filter((it) => it.generation === year).map(cellOf)[0]);
    return [
      own('below its minimum, % of draws', ({ breach }) => breach.chancePct),
      own('  at the earliest on', ({ breach }) => breach.earliest),
      own('  in half of the draws by', ({ breach }) => breach.median),
      own('exceptional call, % of draws', ({ exceptionalCall }) => exceptionalCall.chancePct),
      own('closed in half of the draws by', ({ closure }) => closure.median),
    ];
  });
  const ids = new Set(scenarios.flatMap(({ collectors }) => collectors.map(({ collectorId }) => collectorId)));
  const ofCollectors = [...ids]
    .sort()
    .flatMap((id) =>
      (['called', 'refunded'] as const).map((flow) =>
        row(`${id}: ${flow}, mean`, ({ collectors }) => collectors.find((it) => it.collectorId === id)?.[flow].mean),
      ),
    );
  return table('Scenarios', ['', ...scenarios.map(({ name }) => name)], 1, [
    row('draws', ({ draws }) => draws),
    row('exceptional call, % of draws', ({ exceptionalCallPct }) => exceptionalCallPct),
    row('subsidies, mean', ({ subsidies }) => subsidies.mean),
    row('called, mean', ({ called }) => called.mean),
    row('called, 95th percentile', ({ called }) => called.p95),
    row('refunded, mean', ({ refunded }) => refunded.mean),
    ...ofGenerations,
    ...ofCollectors,
  ]);
}

function details({ name, draws, generations, collectors, statement }: ScenarioForecast): string[] {
  const fan = table(
    `${name}: level at each year's end, by percentile`,
    ['generation', 'year', 'p5', 'p25', 'median', 'p75', 'p95', 'median_minimum', 'breach_pct'],
    0,
    generations.flatMap(({ generation, fan: years }) =>
      years.map(({ year, level: { p5, p25, p50, p75, p95 }, minimum, breachPct }) => [
        ...[generation, year, p5, p25, p50, p75, p95],
        ...[minimum.p50, breachPct],
      ]),
    ),
  );
  const flows = table(
    `${name}: collectors${draws > 1 ? ', mean of the draws' : ''}`,
    ['collector_id', 'year', 'called', 'of_which_exceptional', 'surcharges', 'refunded'],
    2,
    collectors.flatMap((collector) =>
      [...collector.years, { ...collector, year: 'total' }].map(
        ({ year, called, exceptional, surcharges, refunded }) => [
          ...[collector.collectorId, year],
          ...[called, exceptional, surcharges, refunded].map(({ mean }) => mean),
        ],
      ),
    ),
  );
  const years = table(
    `${name}: statement${draws > 1 ? ' of the draw with the median subsidies' : ''}`,
    STATEMENT.map(snakeCase),
    0,
    statement.map((row) => STATEMENT.map((column) => row[column])),
  );
  return draws > 1 ? [fan, flows, years] : [flows, years];
}
