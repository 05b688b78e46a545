import { z } from 'zod';

/** Named figures, as text or counts, so that they survive JSON unchanged. */
export type Figures = Readonly<Record<string, string | number | boolean>>;

/** Why a figure is what it is. Decisions store theirs, so that history explains itself without being recomputed. */
export interface Explanation {
  readonly article: string;
  /** Written with the names of `inputs` and `parameters`: `called × surchargePct % × months`. */
  readonly formula: string;
  readonly inputs: Figures;
  readonly parameters?: Figures;
}

export interface Explained<Value> {
  readonly value: Value;
  readonly explanation: Explanation;
}

export function explained<Value>(value: Value, explanation: Explanation): Explained<Value> {
  return { value, explanation };
}

const figuresSchema = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]));

export const explanationSchema = z
  .object({ article: z.string(), formula: z.string(), inputs: figuresSchema, parameters: figuresSchema.optional() })
  .meta({ id: 'Explanation' });
