import type { Generation } from '../../generations/generation.aggregate.js';
import {
  complementaryCall,
  correctedFunding,
  endowment,
  ENDOWMENT_PARTS,
  revisedContribution,
} from '../../generations/rules/funding.js';
import { costFrom, yearlyCosts, type SizingBasis } from '../../generations/rules/sizing.js';
import {
  annualDueDate,
  endowmentDueDate,
  initialDeadline,
  type PlannedSizing,
} from '../../generations/rules/timetable.js';
import { range } from '../../kernel/collections.js';
import { later, monthOf, shiftMonth, yearOf } from '../../kernel/dates.js';
import { explained } from '../../kernel/explanation.js';
import { Money } from '../../kernel/money.js';
import { issueCall } from '../calls.js';
import { decide, observe, type Day } from '../day.js';

/** Step 5: the sizings of today, and any whose day had closed before their generation was entered. */
export async function sizeGenerations(day: Day): Promise<void> {
  for (const generation of day.generations.filter(({ closedOn }) => !closedOn)) {
    const due = generation.sizingsToCome(day.rules).filter(({ asOf }) => asOf <= day.date);
    // Hypotheses first dated after the year's end still give the initial sizing before any other.
    if (due.length > 0 && !generation.isSized) {
      const initial = due.find(({ kind }) => kind === 'initial') ?? { kind: 'initial', asOf: day.date };
      await size(day, generation, initial);
    }
    for (const planned of due.filter(({ kind }) => kind !== 'initial')) await size(day, generation, planned);
  }
}

async function size(day: Day, generation: Generation, planned: PlannedSizing): Promise<void> {
  const { kind, asOf } = planned;
  const { year } = generation;
  const firstYear = (kind === 'initial' ? year : yearOf(asOf)) + 1;
  const basis = await basisOf(day, generation, planned);
  const { value: years, explanation } = yearlyCosts(year, firstYear, basis, day.rules);
  const cost = costFrom(firstYear, years);
  const late = day.date > (kind === 'initial' ? initialDeadline(year, day.rules) : asOf);
  const data = { kind, asOf, late, costToCome: cost.toString(), years, explanation };
  decide(day, generation, { type: 'generation.sized.v1', data });

  if (kind === 'initial') callEndowment(day, generation, cost);
  if (kind === 'corrected') correctFunding(day, generation, cost);
  if (kind === 'first_revision' || kind === 'second_revision') reviseFunding(day, generation, planned, cost);
}

async function basisOf(
  day: Day,
  generation: Generation,
  { kind, asOf }: PlannedSizing,
): Promise<SizingBasis | undefined> {
  const hypotheses = generation.hypothesesOn(later(asOf, generation.sizings[0]?.asOf ?? asOf));
  const portfolio = kind === 'initial' ? hypotheses.portfolio(day.rules) : await observe(day, generation.year, asOf);
  if (!portfolio) return undefined;
  const months = range(day.rules.revisionRateMonths).map((back) => shiftMonth(monthOf(asOf), -back));
  const rates = kind === 'initial' || kind === 'corrected' ? hypotheses.rates() : day.fund.rates.over(months.reverse());
  return { portfolio, rates, risk: hypotheses.risk() };
}

function callEndowment(day: Day, generation: Generation, cost: Money): void {
  const { value, explanation } = endowment(cost, day.rules);
  for (const [index, part] of value.split(ENDOWMENT_PARTS).entries()) {
    const due = endowmentDueDate(generation.year, index + 1, day.date);
    issueCall(day, generation, { kind: 'endowment', name: index + 1, due }, explained(part, explanation));
  }
}

function correctFunding(day: Day, generation: Generation, cost: Money): void {
  const parts = generation.calls.filter(({ kind }) => kind === 'endowment').map(({ amount }) => Money.of(amount));
  const { value, explanation } = correctedFunding(cost, Money.sum(parts), day.rules);
  const data = { contribution: value.contribution.toString(), adjustment: value.adjustment.toString(), explanation };
  decide(day, generation, { type: 'generation.contribution_set.v1', data });
}

function reviseFunding(day: Day, generation: Generation, { kind, asOf }: PlannedSizing, cost: Money): void {
  const { rules, date } = day;
  const { level } = generation;
  const isFirst = kind === 'first_revision';
  const call = complementaryCall(cost, level, isFirst ? 'firstRevisionCoverPct' : 'secondRevisionCoverPct', rules);
  issueCall(day, generation, { kind: 'complementary', name: yearOf(asOf), due: annualDueDate(date, rules) }, call);
  if (!isFirst) return;
  const { value, explanation } = revisedContribution(cost, level, call.value, rules);
  const data = { contribution: value.toString(), explanation };
  decide(day, generation, { type: 'generation.contribution_set.v1', data });
}
