import { z } from 'zod';

const tablePreviewSchema = z
  .object({
    file: z.string(),
    sheet: z.string().optional(),
    kind: z.string(),
    format: z.string().describe('csv, xlsx, json, or the name of a bank format'),
    encoding: z.string().optional(),
    separator: z.string().optional(),
    headerLine: z.int().optional(),
    columns: z.array(z.object({ header: z.string(), column: z.string() })).describe('What each header was taken for'),
    rows: z.int().describe('The rows that could be read'),
    sample: z.array(z.record(z.string(), z.unknown())).describe('The first rows, as they were understood'),
  })
  .meta({ id: 'ImportedTable' });
export type TablePreview = z.infer<typeof tablePreviewSchema>;

const kindCountSchema = z
  .object({ kind: z.string(), recorded: z.int(), unchanged: z.int(), awaitingApproval: z.int() })
  .meta({ id: 'ImportedKind' });
export type KindCount = z.infer<typeof kindCountSchema>;

export const importSummarySchema = z
  .object({
    status: z.enum(['recorded', 'unchanged', 'awaiting_approval', 'refused']),
    dryRun: z.boolean().describe('If true, this is what would happen: nothing was written'),
    tables: z.array(tablePreviewSchema),
    skipped: z.array(z.object({ file: z.string(), reason: z.string() })),
    kinds: z.array(kindCountSchema).describe('What became of the rows, in the order in which kinds were recorded'),
    events: z.int().describe('How many events were appended'),
    approvalIds: z.array(z.string()).describe('The requests that wait for a second person'),
    warnings: z.array(z.string()),
  })
  .meta({ id: 'ImportSummary' });
export type ImportSummary = z.infer<typeof importSummarySchema>;

export const importProgressSchema = z
  .object({
    phase: z.enum(['reading', 'waiting', 'recording']).describe('`waiting` is for another writer to finish'),
    subject: z.string().optional().describe('The file being read, or the kind being recorded'),
    done: z.int().describe('Rows so far in this phase'),
    total: z.int().optional(),
  })
  .meta({ id: 'ImportProgress' });
export type ImportProgress = z.infer<typeof importProgressSchema>;
