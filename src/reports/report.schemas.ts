import { z } from 'zod';
import { viewpointQuerySchema } from '../event-log/viewpoint.js';
import { dateField } from '../kernel/fields.js';
import { COLUMN_TYPES } from './report.js';

export const REPORT_FORMATS = ['table', 'csv', 'json', 'xlsx'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const LOCALES = ['en', 'fr'] as const;

const conditionField = z.string().regex(/^\w+=[^\0]*$/, 'must read column=value, such as generation=1999');

export const reportQuerySchema = viewpointQuerySchema.extend({
  format: z.enum(REPORT_FORMATS).default('json'),
  locale: z.enum(LOCALES).default('en').describe('fr gives the CSV that French Excel opens'),
  where: z
    .union([conditionField, z.array(conditionField)])
    .optional()
    .describe('Keeps the rows with this value, as column=value; may be repeated'),
});
export type ReportQuery = z.infer<typeof reportQuerySchema>;

const columnsSchema = z.array(z.object({ key: z.string(), type: z.enum(COLUMN_TYPES) }));

export const reportSummarySchema = z
  .object({ name: z.string(), summary: z.string(), columns: columnsSchema, identity: z.array(z.string()) })
  .meta({ id: 'ReportSummary' });
export type ReportSummary = z.infer<typeof reportSummarySchema>;

export const reportTableSchema = z
  .object({
    name: z.string(),
    asOf: dateField.optional(),
    knownAt: z.int().describe('The log position that gives this very report again'),
    columns: columnsSchema,
    rows: z.array(z.record(z.string(), z.union([z.string(), z.number()]).optional())),
  })
  .meta({ id: 'ReportTable' });
export type ReportTable = z.infer<typeof reportTableSchema>;
