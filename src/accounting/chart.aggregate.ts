import { RECORDED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import { Aggregate } from '../event-log/aggregate.js';
import type { DomainEvent } from '../event-log/event.js';
import { yearEnd, yearOf, yearStart, type PlainDate } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';
import { checkClass, type ChartRow } from './rules/chart.js';

type ChartEvent =
  | DomainEvent<'chart.account_set.v1', Omit<ChartRow, 'fromYear'>>
  | DomainEvent<'chart.account_cancelled.v1', Pick<ChartRow, 'purpose'> & { readonly reason: string }>;

type Key = Pick<ChartRow, 'purpose' | 'fromYear'>;

const keyOf = ({ purpose, fromYear }: Key): string => `${purpose} from ${fromYear}`;

/** The operator's changes to the default chart of accounts. */
export class ChartChanges extends Aggregate<ChartEvent> {
  readonly rows = new FactSet<ChartRow>('account for', keyOf);

  constructor() {
    super('chart-fund');
  }

  set(row: ChartRow, closedUntil: PlainDate | undefined, reinstate: boolean): Admission {
    const known = this.rows.compare(row, reinstate);
    if (known) return known;
    const { fromYear, ...data } = row;
    checkClass(row);
    refuseClosedYear(fromYear, closedUntil);
    this.raise({ type: 'chart.account_set.v1', date: yearStart(fromYear), data });
    return RECORDED;
  }

  cancel(key: Key, reason: string, closedUntil: PlainDate | undefined, replacing: boolean): void {
    const { purpose, fromYear } = this.rows.toCancel(keyOf(key), replacing);
    refuseClosedYear(fromYear, closedUntil);
    this.raise({ type: 'chart.account_cancelled.v1', date: yearStart(fromYear), data: { purpose, reason } });
  }

  protected evolve({ type, date, data }: ChartEvent): void {
    const fromYear = yearOf(date);
    if (type === 'chart.account_set.v1') this.rows.add({ ...data, fromYear });
    else this.rows.remove(keyOf({ ...data, fromYear }));
  }
}

function refuseClosedYear(year: number, closedUntil: PlainDate | undefined): void {
  if (closedUntil === undefined || closedUntil < yearEnd(year)) return;
  const message = `The year ${year} is closed, and its accounts stand: change the chart from an open year.`;
  throw new Refusal('year_closed', message, { kind: 'conflict', field: 'fromYear' });
}
