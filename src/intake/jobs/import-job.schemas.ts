import { z } from 'zod';
import { pageFields, positionCursorField } from '../../http/paging.js';
import { causeSchema } from '../../http/problem.js';
import { flagField } from '../../http/routes.js';
import { textField } from '../../kernel/fields.js';
import { importProgressSchema, importSummarySchema } from '../import-summary.js';
import { mappingField, readOptionsSchema } from '../read-options.js';

export const FIRST_PROBLEMS = 1000;

/** Strict, since a mistyped option that was ignored could change how amounts are read. */
export const importQuerySchema = z.strictObject({
  ...readOptionsSchema.shape,
  map: z
    .union([z.array(mappingField), mappingField])
    .optional()
    .describe('THEIRS=OURS: what a header, a value or a series stands for. May be repeated'),
  name: textField(255).optional().describe('The name of a file sent as the raw body; it may tell the kind'),
  dryRun: flagField.optional().describe('Check and preview, but write nothing'),
});
export type ImportQuery = z.infer<typeof importQuerySchema>;

export const importPageQuerySchema = z.object({ cursor: positionCursorField, limit: pageFields.limit });
export type ImportPageQuery = z.infer<typeof importPageQuerySchema>;

export const importListingSchema = z
  .object({
    id: z.string(),
    status: z
      .enum(['queued', 'running', 'done', 'refused', 'failed'])
      .describe('`refused` is for a fault in the files, `failed` for one of the system'),
    dryRun: z.boolean(),
    files: z.array(z.object({ name: z.string(), bytes: z.int(), sha256: z.string() })),
    submittedBy: z.string(),
    submittedAt: z.iso.datetime(),
    finishedAt: z.iso.datetime().optional(),
    progress: importProgressSchema.optional().describe('While it runs'),
    error: z.object({ code: z.string(), message: z.string() }).optional(),
    problemCount: z.int(),
  })
  .meta({ id: 'ImportListing' });
export type ImportListing = z.infer<typeof importListingSchema>;

export const importJobSchema = importListingSchema
  .extend({
    options: readOptionsSchema,
    summary: importSummarySchema.optional().describe('What was understood, and what became of it'),
    problems: z.array(causeSchema).describe(`The first ${FIRST_PROBLEMS}; /v1/imports/{id}/problems has them all`),
  })
  .meta({ id: 'ImportJob' });
export type ImportJob = z.infer<typeof importJobSchema>;
