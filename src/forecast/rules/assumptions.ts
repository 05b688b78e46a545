import type { DecimalString } from '../../kernel/decimal.js';
import type { Series } from '../../rates/rules/market-rates.js';

/** What a scenario says of one year. What it leaves out comes from the book. */
export type Assumptions = Partial<
  Readonly<Record<Series | 'unemploymentPct' | 'prepaymentPct' | 'yieldPct', DecimalString> & { episodeMonths: number }>
>;

export type Outlook = Assumptions & { readonly years?: readonly (Assumptions & { readonly from: number })[] };

/** The latest row that gives it, else the scenario's own value. */
export function assumed<Name extends keyof Assumptions>(outlook: Outlook, name: Name, year: number): Assumptions[Name] {
  const rows = (outlook.years ?? []).filter((row) => row.from <= year && row[name] !== undefined);
  const latest: Assumptions = rows.sort((a, b) => b.from - a.from)[0] ?? outlook;
  return latest[name];
}
