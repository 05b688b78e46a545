import { z } from 'zod';

export const reasonSchema = z
  .object({ code: z.string().describe('Stable: test this, not the wording'), article: z.string(), message: z.string() })
  .meta({ id: 'GuaranteeReason' });

/** Why a guarantee is withheld or reduced. */
export type Reason = z.infer<typeof reasonSchema>;

export type Condition = readonly [failed: boolean, code: string, article: string, message: string];

export function reasonsAmong(conditions: readonly Condition[]): Reason[] {
  return conditions.filter(([failed]) => failed).map(([, code, article, message]) => ({ code, article, message }));
}
