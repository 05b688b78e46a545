import type { z } from 'zod';
import { parse } from './refusal.js';

/** A stateless calculation: `soutien calc KIND` and `POST /v1/calc/KIND`. */
export interface Calculator {
  readonly kind: string;
  readonly summary: string;
  readonly input: z.ZodType;
  readonly output: z.ZodType;
  /** Checks the input, then computes. */
  readonly run: (input: unknown) => unknown;
}

export function calculator<Input, Output extends z.ZodType>(definition: {
  readonly kind: string;
  readonly summary: string;
  readonly input: z.ZodType<Input>;
  readonly output: Output;
  readonly compute: (input: Input) => z.output<Output>;
}): Calculator {
  const { compute, ...description } = definition;
  return { ...description, run: (input) => compute(parse(definition.input, input)) };
}
