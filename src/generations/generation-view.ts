import type { Debt } from '../collectors/rules/debt.js';
import { compareText, groupBy, range } from '../kernel/collections.js';
import { addDays, monthEnd, monthNumber, monthOf, shiftMonth, yearOf, type PlainDate } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';
import type { FundRules } from '../parameters/rules/fund-rules.js';
import type { GenerationSummary, GenerationView } from './generation-view.schemas.js';
import type { Generation } from './generation.aggregate.js';
import { costFrom } from './rules/sizing.js';
import { advancedOn, levelChange, statementOf, type Movement } from './rules/statement.js';

/** The book around a generation. */
export interface Surroundings {
  /** The last closed day, if there is one. */
  readonly closed: PlainDate | undefined;
  /** Of every generation, by month. */
  readonly movements: readonly Movement[];
}

export function generationSummary(generation: Generation, { closed, movements }: Surroundings): GenerationSummary {
  const { year, level, minimum, maxSub, closedOn, isSized } = generation;
  const own = movements.filter((movement) => movement.generation === year);
  return {
    generation: year,
    status: closedOn ? 'closed' : !isSized ? 'not_sized' : level.isBelow(minimum) ? 'below_minimum' : 'running',
    closedOn,
    level: level.toString(),
    maxSub: maxSub.toString(),
    minimum: minimum.toString(),
    costToCome: (closed && !closedOn ? generation.costToCome(yearOf(addDays(closed, 1))) : Money.ZERO).toString(),
    advancedByUesl: advancedOn(level).toString(),
    history: closed ? historyOf(generation, own, closedOn ?? closed) : [],
  };
}

export function generationView(
  generation: Generation,
  surroundings: Surroundings,
  { day, rules, debts }: { day: PlainDate; rules: FundRules; debts: readonly Debt[] },
): GenerationView {
  const byCall = groupBy(debts, ({ call }) => call.callId);
  const total = (callId: string, part: (debt: Debt) => Money): string =>
    Money.sum((byCall.get(callId) ?? []).map(part)).toString();
  return {
    ...generationSummary(generation, surroundings),
    contribution: generation.contribution.toString(),
    hypotheses: generation.hypotheses.values().sort((a, b) => compareText(a.date, b.date)),
    hypothesesInForce: generation.hypothesesOn(day).values,
    sizingsToCome: generation.closedOn ? [] : generation.sizingsToCome(rules),
    sizings: generation.sizings.map((sizing) => ({ ...sizing, years: [...sizing.years] })),
    years: forecastAgainstActual(generation, surroundings),
    calls: generation.calls.map((call) => ({
      ...call,
      unpaid: total(call.callId, (debt) => debt.principalUnpaid),
      surcharge: total(call.callId, (debt) => debt.surcharge),
    })),
    refunds: generation.refunds.map((refund) => ({ ...refund, shares: [...refund.shares] })),
  };
}

function historyOf(
  { sizings }: Generation,
  movements: readonly Movement[],
  until: PlainDate,
): GenerationSummary['history'] {
  const first = movements[0]?.date;
  if (!first) return [];
  const byMonth = groupBy(movements, ({ date }) => monthOf(date));
  let level = Money.ZERO;
  let minimum = Money.ZERO.toString();
  return range(monthNumber(until) - monthNumber(first) + 1).map((offset) => {
    const month = shiftMonth(monthOf(first), offset);
    const own = byMonth.get(month) ?? [];
    level = level.plus(levelChange(own));
    minimum = own.findLast(({ kind }) => kind === 'minimum' || kind === 'closed')?.amount ?? minimum;
    const sizing = sizings.findLast(({ date }) => date <= monthEnd(month));
    const costToCome = costFrom(yearOf(shiftMonth(month, 1)), sizing?.years ?? []).toString();
    return { month, level: level.toString(), minimum, costToCome };
  });
}

function forecastAgainstActual(
  { year, sizings }: Generation,
  { closed, movements }: Surroundings,
): GenerationView['years'] {
  const statement = closed ? statementOf(movements, closed).filter((row) => row.generation === year) : [];
  const lastYear = Math.max(year, statement.at(-1)?.year ?? year, sizings.at(-1)?.years.at(-1)?.year ?? year);
  return range(lastYear - year).map((offset) => {
    const shown = year + 1 + offset;
    const sizing = sizings.findLast(({ asOf }) => yearOf(asOf) < shown);
    return {
      year: shown,
      forecast: sizing?.years.find((line) => line.year === shown)?.cost,
      actual: statement.find((row) => row.year === shown)?.subsidies,
    };
  });
}
