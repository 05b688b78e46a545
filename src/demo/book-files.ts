import { stringify, type Stringifier } from 'csv-stringify';
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { z } from 'zod';
import { collectorRowSchema, paymentRowSchema } from '../collectors/collector.schemas.js';
import { hypothesesRowSchema, incomeRowSchema } from '../generations/generation.schemas.js';
import type { PlainDate } from '../kernel/dates.js';
import { snakeCase } from '../kernel/text.js';
import { declarationRowSchema, loanRowSchema } from '../loans/loan.schemas.js';
import { rateRowSchema } from '../rates/rate.schemas.js';
import { inventBook } from './invented-book.js';

const SCHEMAS: Readonly<Record<string, z.ZodObject>> = {
  rates: rateRowSchema,
  collectors: collectorRowSchema,
  hypotheses: hypothesesRowSchema,
  loans: loanRowSchema,
  declarations: declarationRowSchema,
  payments: paymentRowSchema,
  income: incomeRowSchema,
};

/** Writes an invented book as a folder of CSV files, and gives the day on which its last generation closes. */
export async function writeInventedBook(folder: string, loans: number, seed: number): Promise<PlainDate> {
  await mkdir(folder, { recursive: true });
  const files = new Map<string, Stringifier>();
  const written = Object.entries(SCHEMAS).map(([kind, schema]) => {
    const keys = Object.keys(schema.shape).filter((key) => key !== 'currency');
    const csv = stringify({ header: true, columns: keys.map((key) => ({ key, header: snakeCase(key) })) });
    files.set(kind, csv);
    return pipeline(csv, createWriteStream(join(folder, `${kind}.csv`)));
  });
  const invented = inventBook(loans, seed, async (kind, rows) => {
    const csv = files.get(kind);
    for (const row of rows) if (csv && !csv.write(row)) await once(csv, 'drain');
  }).finally(() => {
    for (const csv of files.values()) csv.end();
  });
  return (await Promise.all([invented, ...written]))[0];
}
