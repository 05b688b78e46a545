import type { AlertEvent } from '../../alerts/alert.events.js';
import type { Sql } from '../../database/sql.js';
import type { RecordedEvent } from '../../event-log/event.js';
import { Income, type IncomeEvent } from '../../income/income.aggregate.js';
import { plainGrounds, readBefore, type Grounds } from './grounds.js';

export const INCOME_STREAM: string = new Income().stream;

type Recorded = RecordedEvent<IncomeEvent | AlertEvent>;

export async function incomeGrounds(sql: Sql, event: Recorded): Promise<Grounds> {
  const reference = referenceOf(event);
  const basis = await incomeBefore(sql, event, reference);
  if (event.type !== 'income.booked.v1') return plainGrounds(event, basis);
  const { earning, shares, explanation } = event.data;
  const moreSteps = shares.map(({ generation, amount }) => `generation ${generation}: ${amount}`);
  const workings = [{ ...explanation, moreSteps }];
  return { title: `Income ${reference} of ${earning.date}`, amount: earning.amount, event, workings, basis };
}

export async function incomeBefore(sql: Sql, decision: RecordedEvent, reference: string): Promise<Recorded[]> {
  const earlier = await readBefore<IncomeEvent | AlertEvent>(sql, decision, [INCOME_STREAM]);
  return earlier.filter((event) => referenceOf(event) === reference);
}

export function referenceOf({ data }: IncomeEvent | AlertEvent): string {
  if ('key' in data) return data.key.slice(data.key.indexOf(':') + 1);
  return 'earning' in data ? data.earning.reference : data.reference;
}
