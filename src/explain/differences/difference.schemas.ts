import { z } from 'zod';
import { knownAtField } from '../../event-log/viewpoint.js';
import { pageFields, positionCursorField } from '../../http/paging.js';
import { dateField } from '../../kernel/fields.js';
import { reportQuerySchema, reportTableSchema } from '../../reports/report.schemas.js';
import { citedEventSchema } from '../explain.schemas.js';

export const differenceQuerySchema = reportQuerySchema.pick({ asOf: true, knownAt: true, where: true }).extend({
  fromAsOf: dateField.optional().describe('The business date to compare with; asOf by default'),
  fromKnownAt: knownAtField.optional().describe('The position or instant to compare with; knownAt by default'),
  cursor: positionCursorField.describe('The nextCursor of the page before; give its knownAt too'),
  limit: pageFields.limit,
});
export type DifferenceQuery = z.infer<typeof differenceQuerySchema>;

const pointSchema = z.object({ asOf: dateField.optional(), knownAt: z.int() });
const cellSchema = z.union([z.string(), z.number()]).optional();

const changeSchema = z
  .object({
    change: z.enum(['added', 'removed', 'changed']),
    key: z.record(z.string(), cellSchema).describe('The columns that identify the row'),
    cells: z.array(
      z.object({
        column: z.string(),
        before: cellSchema,
        after: cellSchema,
        difference: z.string().optional().describe('For an amount: after less before'),
      }),
    ),
    causes: z.array(z.int()).describe('Positions, described in events'),
  })
  .meta({ id: 'RowChange' });
export type RowChange = z.infer<typeof changeSchema>;

export const differenceSchema = z
  .object({
    name: z.string(),
    from: pointSchema,
    to: pointSchema,
    columns: reportTableSchema.shape.columns,
    total: z.int().describe('How many rows differ, on all pages'),
    items: z.array(changeSchema),
    events: z
      .array(citedEventSchema)
      .describe("The causes of this page's rows: one viewpoint sees them, the other not"),
    nextCursor: z.string().optional(),
  })
  .meta({ id: 'ReportDifference' });
export type ReportDifference = z.infer<typeof differenceSchema>;
