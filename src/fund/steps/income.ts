import type { Earning, IncomeBooking } from '../../income/income.aggregate.js';
import { later, type PlainDate } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import { share } from '../../kernel/sharing.js';
import { decide, type Day } from '../day.js';
import type { Fund } from '../fund.js';

const WAITING = 'income_waiting';

/** The end of step 3: takes back what was cancelled, and credits what was earned up to today. */
export function creditIncome(day: Day): void {
  const { date, fund } = day;
  const { income } = fund;
  const credit = ({ earning: { reference }, shares }: IncomeBooking, sign: 1 | -1): void => {
    day.save(income);
    for (const { generation, amount } of shares) {
      const data = { reference, amount: Money.of(amount).times(sign).toString() };
      decide(day, fund.generations.get(generation), { type: 'generation.income_credited.v1', data });
    }
  };
  for (const booking of income.stale().filter((stale) => isReversible(fund, stale))) {
    income.reverse(date, booking.earning.reference);
    credit(booking, -1);
  }
  for (const earning of income.unbooked()) {
    const booking = earning.date <= date ? bookingOf(fund, earning) : undefined;
    if (!booking) continue;
    income.book(date, booking);
    credit(booking, 1);
  }
  const alerts = waiting(fund, date).map(({ reference }): [string, { message: string }] => [
    reference,
    { message: `Income ${reference} waits: its generation is closed, or none has a positive level to share it by.` },
  ]);
  income.setAlerts(WAITING, date, new Map(alerts));
  day.save(income);
}

export function nextIncomeDay(fund: Fund, from: PlainDate): PlainDate | undefined {
  const { income } = fund;
  const alerted = income.alertVariants(WAITING);
  const stale = income.stale();
  const unbooked = income.unbooked();
  const known = [...stale.map(({ earning }) => earning), ...unbooked.filter(({ date }) => date < from)];
  const mustAct =
    stale.some((booking) => isReversible(fund, booking) || !alerted.includes(booking.earning.reference)) ||
    alerted.some((reference) => !known.some((earning) => earning.reference === reference));
  if (mustAct) return from;
  const next = unbooked.find((earning) => !alerted.includes(earning.reference) || bookingOf(fund, earning));
  return next && later(next.date, from);
}

/** Whether income dated up to a day has yet to reach or leave a generation. */
export function incomeWaitsFor(fund: Fund, year: number, day: PlainDate): boolean {
  return (
    fund.income.stale().some(({ shares }) => shares.some(({ generation }) => generation === year)) ||
    fund.income.unbooked().some(({ generation, date }) => generation === year && date <= day)
  );
}

function waiting({ income }: Fund, day: PlainDate): Earning[] {
  return [...income.stale().map(({ earning }) => earning), ...income.unbooked().filter(({ date }) => date <= day)];
}

function isReversible({ generations }: Fund, { shares }: IncomeBooking): boolean {
  return !shares.some(({ generation }) => generations.isClosed(generation));
}

/** Income with no generation is shared by positive levels. Nothing if it has nowhere to go. */
function bookingOf({ generations }: Fund, earning: Earning): IncomeBooking | undefined {
  const { generation, amount } = earning;
  if (generation !== undefined) {
    const explanation = { article: '3-3-4', formula: 'income stays with its generation', inputs: { income: amount } };
    return generations.isClosed(generation) ? undefined : { earning, shares: [{ generation, amount }], explanation };
  }
  const positive = generations.all().filter(({ level }) => level.isPositive());
  if (positive.length === 0) return undefined;
  const shares = share(Money.of(amount), new Map(positive.map(({ year, level }) => [String(year), level.toDecimal()])));
  return {
    earning,
    shares: [...shares].map(([year, part]) => ({ generation: Number(year), amount: part.toString() })),
    explanation: {
      article: '3-3-4',
      formula: 'income is shared by positive levels',
      inputs: {
        income: amount,
        ...Object.fromEntries(positive.map(({ year, level }) => [`level${year}`, String(level)])),
      },
    },
  };
}
