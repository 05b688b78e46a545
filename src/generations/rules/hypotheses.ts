import { compareText } from '../../kernel/collections.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Decimal, fromPercent, type DecimalString } from '../../kernel/decimal.js';
import { MissingInput } from '../../kernel/missing-input.js';
import type { Amount } from '../../kernel/money.js';
import { snakeCase } from '../../kernel/text.js';
import { wholeYears, type Portfolio } from '../../loans/rules/observation.js';
import type { FundRules } from '../../parameters/rules/fund-rules.js';
import { bySeries, SERIES, type MarketRates } from '../../rates/rules/market-rates.js';

/** The values of annex 2, which are always the operator's input. */
export interface Hypotheses {
  readonly loans?: number;
  readonly meanYears?: DecimalString;
  readonly meanInstalment?: Amount;
  readonly unemploymentPct?: DecimalString;
  readonly coborrowerPct?: DecimalString;
  readonly prepaymentPct?: DecimalString;
  readonly monthsPerPeriod?: number;
  readonly euribor3mPct?: DecimalString;
  readonly euribor12mPct?: DecimalString;
  readonly tmePct?: DecimalString;
}

export type DatedHypotheses = Hypotheses & { readonly date: PlainDate };

export interface Risk {
  /** p. */
  readonly unemploymentPct: DecimalString;
  /** m. */
  readonly monthsPerPeriod: number;
  readonly prepaymentPct: DecimalString;
}

const PORTFOLIO = ['loans', 'meanYears', 'meanInstalment', 'coborrowerPct'] as const;

/** A generation's hypotheses on one day. Each reading throws `MissingInput` if a value that it needs was never given. */
export class HypothesesInForce {
  readonly values: Hypotheses = {};

  /** Later cells override earlier ones, and blank cells change nothing. */
  constructor(
    rows: readonly DatedHypotheses[],
    private readonly generation: number,
    private readonly day: PlainDate,
  ) {
    for (const { date, ...cells } of rows.toSorted((a, b) => compareText(a.date, b.date))) {
      const given = Object.entries<unknown>(cells).filter(([, value]) => value !== undefined);
      if (date <= day) Object.assign(this.values, Object.fromEntries(given));
    }
  }

  risk(): Risk {
    const { unemploymentPct, monthsPerPeriod = 12, prepaymentPct = '0' } = this.need(['unemploymentPct']);
    return { unemploymentPct, monthsPerPeriod, prepaymentPct };
  }

  rates(): MarketRates {
    const values = this.need([...SERIES, 'unemploymentPct']);
    return bySeries((series) => new Decimal(values[series]));
  }

  /** The loans expected, before any is signed. */
  portfolio(rules: FundRules): Portfolio {
    const { loans, meanYears, meanInstalment, coborrowerPct } = this.need([...PORTFOLIO, 'unemploymentPct', ...SERIES]);
    return {
      loans,
      stock: rules.rightsMonths * loans,
      instalment: new Decimal(meanInstalment),
      coborrowers: fromPercent(coborrowerPct),
      years: wholeYears(new Decimal(meanYears)),
    };
  }

  private need<Name extends keyof Hypotheses>(names: readonly Name[]): Hypotheses & Required<Pick<Hypotheses, Name>> {
    const missing = names.filter((name) => this.values[name] === undefined).map(snakeCase);
    if (missing.length === 0) return this.values as Hypotheses & Required<Pick<Hypotheses, Name>>;
    throw new MissingInput(
      `generation ${this.generation} has no hypothesis for ${missing.join(', ')} dated on or before ${this.day}`,
    );
  }
}
