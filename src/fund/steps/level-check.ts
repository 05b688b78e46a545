import { exceptionalCall } from '../../generations/rules/funding.js';
import { addMonths } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import { issueCall } from '../calls.js';
import type { Day } from '../day.js';

/** Step 6, art. 6-1: a level below the minimum opens an alert, and what is not yet called of the shortfall is. */
export function checkLevels(day: Day): void {
  const { date, rules, fund } = day;
  for (const generation of day.generations.filter(({ isRunning }) => isRunning)) {
    const inputs = { level: generation.level.toString(), minimum: generation.minimum.toString() };
    const isShort = generation.level.isBelow(generation.minimum);
    const alert = {
      kind: 'minimum_level',
      message: `Generation ${generation.year} fell to ${inputs.level}, below its minimum level of ${inputs.minimum}.`,
      explanation: { article: '6-1', formula: 'level < minimum', inputs },
    };
    generation.setAlert(alert.kind, date, isShort ? alert : undefined);
    day.save(generation);
    if (!isShort) continue;

    const exceptional = fund.collection.unpaid(generation.year).filter(({ call }) => call.kind === 'exceptional');
    const unpaid = Money.sum(exceptional.map(({ principalUnpaid }) => principalUnpaid));
    const call = { kind: 'exceptional', name: date, due: addMonths(date, rules.exceptionalMonths) } as const;
    issueCall(day, generation, call, exceptionalCall(generation.minimum, generation.level, unpaid, rules));
  }
}
