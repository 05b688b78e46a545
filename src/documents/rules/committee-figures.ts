import type { Debt } from '../../collectors/rules/debt.js';
import type { GenerationView } from '../../generations/generation-view.schemas.js';
import type { Movement } from '../../generations/rules/statement.js';
import type { PlainDate } from '../../kernel/dates.js';
import type { Amount } from '../../kernel/money.js';
import type { Holding, Security } from '../../treasury/rules/holdings.js';
import type { LiquidityTest } from '../../treasury/rules/liquidity.js';
import type { Cover } from '../../treasury/rules/pledges.js';
import type { HalfYear } from './half-year.js';

/** A generation's households. The loans are all those signed so far; the rest belongs to the half-year. */
export interface Uptake {
  readonly generation: number;
  readonly loans: number;
  readonly claims: number;
  readonly refused: number;
  readonly periods: number;
  readonly months: number;
  readonly deferred: Amount;
}

/** What the committee's report is written from, all as of `day`. */
export interface CommitteeFigures {
  readonly half: HalfYear;
  /** The half-year's last day, or its last closed day while it runs. */
  readonly day: PlainDate;
  /** Every generation sized so far, closed or not. */
  readonly generations: readonly GenerationView[];
  /** Since the start, by month. */
  readonly movements: readonly Movement[];
  readonly uptake: readonly Uptake[];
  /** Calls past their due date on which something is unpaid, each with the name of who owes it. */
  readonly arrears: readonly { readonly name: string; readonly debt: Debt }[];
  /** Of the collectors that have contributions still to pay. */
  readonly covers: readonly (Cover & { readonly name: string })[];
  /** The last test of the half-year. */
  readonly liquidity: (LiquidityTest & { readonly date: PlainDate }) | undefined;
  readonly holdings: readonly (Holding & { readonly security: Security })[];
  /** The generations that were below their minimum at some time in the half-year. */
  readonly shortfalls: readonly {
    readonly generation: string;
    readonly from: PlainDate;
    readonly until: PlainDate | null;
  }[];
}
