import { z } from 'zod';
import { textField } from '../kernel/fields.js';

const LOCALES = ['fr', 'en', 'en-US'] as const;
export type Locale = (typeof LOCALES)[number];

export const mappingField: z.ZodString = textField(500).regex(
  /^.+=[^=]*$/,
  'must read THEIRS=OURS, such as "Réf. dossier=loan_id"',
);

/** What settles a file that could mean two things. The command line and the API share these names. */
export const readOptionsSchema = z.object({
  kind: textField(100).optional().describe('The kind of every file; by default its name or its headers tell'),
  locale: z
    .enum(LOCALES, { error: `must be one of ${LOCALES.join(', ')}` })
    .optional()
    .describe('fr: 1.000 is a thousand; en: 1,000 is; en-US: as en, with the month before the day'),
  encoding: textField(40).optional().describe('The encoding of text files that have no byte-order mark, such as cp850'),
  currency: z
    .enum(['EUR', 'FRF'], { error: 'must be EUR or FRF' })
    .optional()
    .describe('The currency of amounts whose row names none'),
  map: z
    .array(mappingField)
    .max(200)
    .optional()
    .describe('THEIRS=OURS: the column, value or rate that a word of the file stands for; THEIRS= ignores a column'),
  series: textField(100).optional().describe('euribor_3m, euribor_12m or tme: the rate of a file that names none'),
  sheet: textField(100).optional().describe('The only sheet of a workbook to read'),
});

export type ReadOptions = Readonly<z.infer<typeof readOptionsSchema>>;
