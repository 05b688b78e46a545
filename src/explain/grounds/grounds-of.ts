import type { CollectorEvent } from '../../collectors/collector.events.js';
import type { Sql } from '../../database/sql.js';
import { splitStream, type RecordedEvent } from '../../event-log/event.js';
import type { GenerationEvent } from '../../generations/generation.events.js';
import type { IncomeEvent } from '../../income/income.aggregate.js';
import type { LoanEvent } from '../../loans/loan.events.js';
import type { Reader } from '../reader.js';
import { collectorGrounds } from './collector-grounds.js';
import { generationGrounds } from './generation-grounds.js';
import { plainGrounds, readBefore, type Grounds } from './grounds.js';
import { incomeGrounds } from './income-grounds.js';
import { loanGrounds } from './loan-grounds.js';

/** The grounds of any event. Nothing if there is none, or if it is not the reader's to see. */
export async function groundsOf(
  { sql, reader }: { readonly sql: Sql; readonly reader: Reader },
  found: RecordedEvent | undefined,
): Promise<Grounds | undefined> {
  const [event] = await reader.visible(found ? [found] : []);
  if (!event) return undefined;
  switch (splitStream(event.stream).category) {
    case 'loan':
      return loanGrounds(sql, event as RecordedEvent<LoanEvent>);
    case 'collector':
      return collectorGrounds(sql, event as RecordedEvent<CollectorEvent>, reader);
    case 'generation':
      return generationGrounds(sql, event as RecordedEvent<GenerationEvent>);
    case 'income':
      return incomeGrounds(sql, event as RecordedEvent<IncomeEvent>);
    default:
      return plainGrounds(event, 'explanation' in event.data ? await readBefore(sql, event) : []);
  }
}
