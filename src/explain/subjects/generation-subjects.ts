import { STAFF } from '../../book/caller.js';
import { closedUntil } from '../../calendar/calendar-state.js';
import type { RecordedEvent } from '../../event-log/event.js';
import { readStreams } from '../../event-log/reading.js';
import { movementsOf } from '../../generations/movements.js';
import { statementOf, type MovementKind, type StatementRow } from '../../generations/rules/statement.js';
import type { IncomeEvent } from '../../income/income.aggregate.js';
import { yearOf } from '../../kernel/dates.js';
import { Refusal } from '../../kernel/refusal.js';
import { snakeCase } from '../../kernel/text.js';
import { levelMovements } from '../grounds/generation-grounds.js';
import { groundsOf } from '../grounds/grounds-of.js';
import { ofType, type Ground } from '../grounds/grounds.js';
import { INCOME_STREAM, referenceOf } from '../grounds/income-grounds.js';
import { readGeneration } from './collector-subjects.js';
import type { Subject } from './subject.js';

export const sizing: Subject<'generation' | 'date'> = {
  summary: 'The sizing of that day',
  roles: STAFF,
  keys: ['generation', 'date'],
  optionalKeys: ['kind'],
  async find({ generation, date, kind }, inquiry) {
    const sizings = ofType(await readGeneration(inquiry, generation), 'generation.sized.v1');
    return groundsOf(
      inquiry,
      sizings.findLast((event) => event.date === date && event.data.kind === (kind ?? event.data.kind)),
    );
  },
};

export const minimum: Subject<'generation'> = {
  summary: 'MaxSub and the minimum level: the latest, or those in force on a day',
  roles: STAFF,
  keys: ['generation'],
  optionalKeys: ['date'],
  async find({ generation, date }, inquiry) {
    const minimums = ofType(await readGeneration(inquiry, generation), 'generation.minimum_set.v1');
    return groundsOf(
      inquiry,
      minimums.findLast((event) => event.date <= (date ?? event.date)),
    );
  },
};

export const income: Subject<'reference'> = {
  summary: 'How investment income was shared',
  roles: STAFF,
  keys: ['reference'],
  async find({ reference }, inquiry) {
    const events = await readStreams<IncomeEvent>(inquiry.sql, [INCOME_STREAM], inquiry.viewpoint);
    const bookings = ofType(events, 'income.booked.v1', 'income.reversed.v1');
    return groundsOf(
      inquiry,
      bookings.findLast((event) => referenceOf(event) === reference),
    );
  },
};

const FLOWS = {
  paidIn: 'paid_in',
  surcharges: 'surcharges',
  income: 'income',
  subsidies: 'subsidies',
  refunds: 'refunds',
} as const satisfies Partial<Record<keyof StatementRow, MovementKind>>;

const COLUMNS = ['opening', ...(Object.keys(FLOWS) as (keyof typeof FLOWS)[]), 'closing', 'minimum'] as const;

export const statement: Subject<'generation' | 'year' | 'column'> = {
  summary: 'One cell of the statement, and the events that add up to it',
  roles: STAFF,
  keys: ['generation', 'year', 'column'],
  async find({ generation, year, column: name }, inquiry) {
    const column = COLUMNS.find((candidate) => candidate === name || snakeCase(candidate) === name);
    if (!column) {
      const message = `The statement has no amount called ${name}. It has ${COLUMNS.map(snakeCase).join(', ')}.`;
      throw new Refusal('unknown_column', message, { field: 'column' });
    }
    const events = await readGeneration(inquiry, generation);
    const until = await closedUntil(inquiry.sql, inquiry.viewpoint);
    const row = until && statementOf(events.flatMap(movementsOf), until).find((line) => line.year === year);
    if (!row) return undefined;
    const { opening, paidIn, surcharges, income, subsidies, refunds, closing } = row;
    const working = {
      article: '3-3',
      formula: 'closing = opening + paidIn + surcharges + income − subsidies − refunds',
      inputs: { opening, paidIn, surcharges, income, subsidies, refunds, closing },
    };
    return {
      title: `Statement of generation ${generation} for ${year}, ${snakeCase(column)}`,
      amount: row[column],
      workings: column === 'closing' ? [working] : [],
      basis: partsOf(column, year, events),
    };
  },
};

function partsOf(column: (typeof COLUMNS)[number], year: number, events: readonly RecordedEvent[]): Ground[] {
  if (column === 'opening') return levelMovements(events.filter(({ date }) => yearOf(date) < year));
  if (column === 'closing') return levelMovements(events.filter(({ date }) => yearOf(date) <= year));
  const parts = events
    .filter(({ date }) => yearOf(date) === year)
    .flatMap((event) =>
      movementsOf(event)
        .filter(({ kind }) => kind === (column === 'minimum' ? column : FLOWS[column]))
        .map(({ amount }) => ({ ...event, adds: amount })),
    );
  return column === 'minimum' ? parts.slice(-1) : parts.filter(({ adds }) => adds !== '0.00');
}
