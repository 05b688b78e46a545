import type { Generation } from '../../generations/generation.aggregate.js';
import { annualCall, anticipatedRefund, closingRefund } from '../../generations/rules/funding.js';
import { minimumLevel } from '../../generations/rules/sizing.js';
import { annualDueDate, nextMaxSubDay } from '../../generations/rules/timetable.js';
import { addDays, monthOf, yearOf, yearStart } from '../../kernel/dates.js';
import { explained } from '../../kernel/explanation.js';
import type { Money } from '../../kernel/money.js';
import { issueCall, refund } from '../calls.js';
import { decide, observe, type Day } from '../day.js';
import { incomeWaitsFor } from './income.js';

/** Step 1: closure; else MaxSub, then on 1 January the anticipated refund and the annual call. */
export async function openPeriods(day: Day): Promise<void> {
  const { date, rules } = day;
  const year = yearOf(date);
  for (const generation of day.generations) {
    if (!generation.isRunning || nextMaxSubDay(generation.year, date, rules) !== date) continue;
    const isNewYear = date === yearStart(year);
    if (isNewYear && (await mayClose(day, generation))) {
      close(day, generation);
      continue;
    }
    await setMinimum(day, generation);
    if (!isNewYear) continue;
    // Both test the level of the evening before, so suspension ignores today's refund.
    const { level, minimum } = generation;
    refund(day, generation, 'anticipated', anticipatedRefund(level, generation.costToCome(year), minimum, rules));
    if (year <= generation.year + rules.secondRevisionYears) callContribution(day, generation, level);
  }
}

/** Art. 7-1. */
async function mayClose({ date, fund, loans }: Day, { year, level }: Generation): Promise<boolean> {
  const eve = addDays(date, -1);
  if (level.isNegative() || !fund.collection.isSquare(year, eve) || incomeWaitsFor(fund, year, eve)) return false;
  for await (const batch of loans.scan(year)) {
    if (!batch.every((loan) => loan.isFinished(date, fund.parameters.on))) return false;
  }
  return true;
}

function close(day: Day, generation: Generation): void {
  const refunded = closingRefund(generation.level);
  refund(day, generation, 'closure', refunded);
  generation.setAlert('minimum_level', day.date, undefined);
  decide(day, generation, { type: 'generation.closed.v1', data: { explanation: refunded.explanation } });
}

async function setMinimum(day: Day, generation: Generation): Promise<void> {
  const eve = addDays(day.date, -1);
  const portfolio = await observe(day, generation.year, eve);
  const basis = portfolio && {
    portfolio,
    risk: generation.hypothesesOn(eve).risk(),
    rates: day.fund.rates.over([monthOf(eve)]),
  };
  const { value, explanation } = minimumLevel(basis, day.rules);
  const data = { maxSub: value.maxSub.toString(), minimum: value.minimum.toString(), explanation };
  decide(day, generation, { type: 'generation.minimum_set.v1', data });
}

function callContribution(day: Day, generation: Generation, level: Money): void {
  const year = yearOf(day.date);
  const { contribution, adjustment } = generation;
  const costToCome = generation.costToCome(year, 'suspension');
  const { value, explanation } = annualCall({ contribution, adjustment, level, costToCome });
  const data = { suspended: value.suspended, carried: value.carried.toString(), explanation };
  decide(day, generation, { type: 'generation.year_funded.v1', data });
  const due = annualDueDate(day.date, day.rules);
  issueCall(day, generation, { kind: 'annual', name: year, due }, explained(value.call, explanation));
}
