import { z } from 'zod';
import { isAlertEvent } from '../../alerts/alert.events.js';
import { readStreams } from '../../event-log/reading.js';
import { amountField, dateField } from '../../kernel/fields.js';
import { unknownLoan } from '../loan-book/guaranteed-loan.aggregate.js';
import { readHistory, scanHistories, type Reading, type Span } from '../loan-book/loan-store.js';
import { loanStream } from '../loan-book/streams.js';
import type { LoanKey } from '../rules/history.js';
import { PGE } from './pge.kinds.js';
import { pgeEntrySchema, pgeGrantSchema } from './rules/facts.js';
import { pgeBalances, type PgeHistory } from './rules/life.js';
import { residualGuarantee, residualGuaranteeSchema } from './rules/residual-guarantee.js';

export const pgeLoanSchema = z
  .object({
    ...pgeGrantSchema.shape,
    outstanding: amountField,
    advance: amountField,
    writtenOff: amountField,
    performing: z.boolean(),
    ...residualGuaranteeSchema.shape,
  })
  .meta({ id: 'PgeLoan' });
export type PgeLoan = z.infer<typeof pgeLoanSchema>;

const stepSchema = pgeLoanSchema
  .pick({ outstanding: true, residualRate: true, eligible: true, band: true })
  .extend({ date: dateField })
  .meta({ id: 'PgeStep' });

const alertSchema = z
  .object({ key: z.string(), message: z.string(), openedOn: dateField, closedOn: dateField.optional() })
  .meta({ id: 'PgeAlert' });
type PgeAlert = z.infer<typeof alertSchema>;

export const pgeLoanDetailSchema = pgeLoanSchema
  .extend({
    entries: z.array(pgeEntrySchema),
    timeline: z.array(stepSchema).describe('Where the loan stood at the end of each day that has a fact'),
    alerts: z.array(alertSchema),
  })
  .meta({ id: 'PgeLoanDetail' });
export type PgeLoanDetail = z.infer<typeof pgeLoanDetailSchema>;

function pgeLoan(history: PgeHistory): PgeLoan {
  const balances = pgeBalances(history);
  return { ...history.grant, ...balances, ...residualGuarantee(balances) };
}

export async function* scanPgeLoans(reading: Reading, span: Span): AsyncGenerator<PgeLoan> {
  for await (const history of scanHistories(reading, PGE, span)) yield pgeLoan(history);
}

export async function readPgeLoan(reading: Reading, key: LoanKey): Promise<PgeLoanDetail> {
  const history = await readHistory(reading, PGE, key);
  if (!history) throw unknownLoan(PGE.noun, key);
  const { grant, entries } = history;
  const timeline = [...new Set([grant.grantDate, ...entries.map(({ date }) => date)])].map((date) => {
    const until = entries.filter((entry) => entry.date <= date);
    const { outstanding, residualRate, eligible, band } = pgeLoan({ grant, entries: until });
    return { date, outstanding, residualRate, eligible, band };
  });
  return { ...pgeLoan(history), entries: [...entries], timeline, alerts: await readAlerts(reading, key) };
}

async function readAlerts(reading: Reading, key: LoanKey): Promise<PgeAlert[]> {
  const alerts: PgeAlert[] = [];
  for (const event of await readStreams(reading.sql, [loanStream(PGE.category, key)], reading)) {
    if (!isAlertEvent(event)) continue;
    if (event.type === 'alert.opened.v1') {
      alerts.push({ key: event.data.key, message: event.data.message, openedOn: event.date });
    } else {
      const opened = alerts.findLast((alert) => alert.key === event.data.key);
      if (opened) opened.closedOn = event.date;
    }
  }
  return alerts;
}
