import { RECORDED, UNCHANGED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import { Aggregate } from '../event-log/aggregate.js';
import type { DomainEvent } from '../event-log/event.js';
import { getOrAdd } from '../kernel/collections.js';
import { isPlainDate, monthOf, monthStart, type Month, type PlainDate } from '../kernel/dates.js';
import { Decimal, type DecimalString } from '../kernel/decimal.js';
import { MissingInput } from '../kernel/missing-input.js';
import { Refusal } from '../kernel/refusal.js';
import type { RateRow } from './rate.schemas.js';
import {
  bySeries,
  meanOf,
  SERIES,
  SERIES_NAMES,
  type MarketRates,
  type RateSource,
  type Series,
} from './rules/market-rates.js';

export const RATES_STREAM = 'rates-market';

type Period = Month | PlainDate;

type RatesEvent =
  | DomainEvent<'rates.observed.v1', RateRow>
  | DomainEvent<'rates.observation_cancelled.v1', { month: Period; series: readonly Series[]; reason: string }>;

interface Observation {
  readonly series: Series;
  readonly period: Period;
  readonly rate: DecimalString;
}

const keyOf = ({ series, period }: Omit<Observation, 'rate'>): string => `${SERIES_NAMES[series]} of ${period}`;
const businessDate = (period: Period): PlainDate => (isPlainDate(period) ? period : monthStart(period));

/** Market rates. Each series may come from its own file; a month's rate is the mean of its observations. */
export class Rates extends Aggregate<RatesEvent> implements RateSource {
  private readonly facts = new FactSet<Observation>('rate', keyOf);
  private readonly byMonth = new Map<Month, Record<Series, Map<Period, Decimal>>>();
  private readonly means = new Map<string, MarketRates>();

  constructor() {
    super(RATES_STREAM);
  }

  get months(): Month[] {
    return [...this.byMonth.keys()].sort();
  }

  rateOf(series: Series, month: Month): Decimal | undefined {
    const observed = [...(this.byMonth.get(month)?.[series].values() ?? [])];
    return observed.length > 0 ? meanOf(observed) : undefined;
  }

  over(months: readonly Month[]): MarketRates {
    return getOrAdd(this.means, months.join(), () => {
      const missing = SERIES.flatMap((series) => {
        const absent = months.filter((month) => !this.rateOf(series, month));
        return absent.length > 0 ? [`${SERIES_NAMES[series]} for ${absent.join(', ')}`] : [];
      });
      if (missing.length > 0) throw new MissingInput(`a rate is missing: ${missing.join('; ')}`);
      return bySeries((series) => meanOf(months.flatMap((month) => this.rateOf(series, month) ?? [])));
    });
  }

  observe(row: RateRow, reinstate: boolean): Admission {
    const given = SERIES.flatMap((series) => {
      const rate = row[series];
      return rate === undefined ? [] : [{ series, period: row.month, rate }];
    });
    const known = given.map((observation) => this.facts.compare(observation, reinstate));
    const fresh = given.filter((_, index) => !known[index]);
    if (fresh.length === 0) return known.find((admission) => admission?.warning) ?? UNCHANGED;
    const rates = Object.fromEntries(fresh.map(({ series, rate }) => [series, rate]));
    this.raise({ type: 'rates.observed.v1', date: businessDate(row.month), data: { month: row.month, ...rates } });
    return RECORDED;
  }

  /** A replacement for the same period withdraws only the series that it gives again. */
  cancel(period: Period, reason: string, replacement: RateRow | undefined): void {
    const held = SERIES.filter((series) => this.facts.get(keyOf({ series, period })));
    if (held.length === 0 && !replacement) {
      throw new Refusal('unknown_fact', `There is no rate of ${period}.`, { kind: 'not-found', field: 'key' });
    }
    const series = held.filter((name) => replacement?.month !== period || replacement[name] !== undefined);
    this.raise({
      type: 'rates.observation_cancelled.v1',
      date: businessDate(period),
      data: { month: period, series, reason },
    });
  }

  protected evolve({ type, date, data }: RatesEvent): void {
    const period = data.month;
    const month = getOrAdd(this.byMonth, monthOf(date), () => bySeries(() => new Map<Period, Decimal>()));
    this.means.clear();
    for (const series of SERIES) {
      const rate = type === 'rates.observed.v1' ? data[series] : undefined;
      if (rate !== undefined) {
        this.facts.add({ series, period, rate });
        month[series].set(period, new Decimal(rate));
      } else if (type === 'rates.observation_cancelled.v1' && data.series.includes(series)) {
        this.facts.remove(keyOf({ series, period }));
        month[series].delete(period);
      }
    }
  }
}
