import { z } from 'zod';
import type { PlainDate } from '../../kernel/dates.js';
import { dateField } from '../../kernel/fields.js';
import { Refusal } from '../../kernel/refusal.js';
import { assessDeal } from './assess.js';
import { assessmentSchema, type Assessment } from './assessment.schemas.js';
import type { Exposure } from './deal.schemas.js';
import { standingSchema, type Standing } from './facts.js';
import { assessFirstScheme, firstSchemeDeal, type FirstSchemeBook } from './first-scheme.js';
import { inclusionFigures } from './sts.js';
import { summariseTape } from './tape.js';

export interface DatedTape {
  readonly date: PlainDate;
  readonly exposures: readonly Exposure[];
}

/** What the book holds for a deal on a date. */
export interface Sources {
  readonly standing: Standing;
  /** Oldest first, none empty. Only the last is read, unless the deal is STS. */
  readonly tapes: readonly DatedTape[];
  readonly firstScheme?: FirstSchemeBook;
}

export const decisionSchema = z.object({
  dealId: z.string(),
  inputs: standingSchema.extend({
    tapeDate: dateField.optional().describe("The tape's figures are the result's pool"),
    firstScheme: z.object({ referenceAmount: z.string(), outstanding: z.string(), loss: z.string() }).optional(),
  }),
  result: assessmentSchema,
});

/** An assessment as the log keeps it. */
export type Decision = z.infer<typeof decisionSchema>;

function assess({ standing, tapes, firstScheme }: Sources, date: PlainDate): Assessment {
  const { terms, tranches, attestations } = standing;
  const tape = tapes.at(-1);
  if (firstScheme) {
    return assessFirstScheme({ ...firstSchemeDeal(firstScheme, terms, tape?.exposures ?? []), date, attestations });
  }
  const lacks = (code: string, what: string): Refusal =>
    new Refusal(code, `Deal ${terms.dealId} has no ${what} dated on or before ${date}.`, { field: 'date' });
  if (!tape) throw lacks('no_tape', 'loan tape');
  if (tranches.length === 0) throw lacks('no_tranches', 'tranche');
  const atInclusion = terms.sts ? inclusionFigures(tapes.map(({ exposures }) => exposures)) : undefined;
  return assessDeal({ ...standing, date, pool: { ...summariseTape(tape.exposures, 'exposures'), atInclusion } });
}

/** The command, a replay and the audit all decide here. */
export function decide(sources: Sources, date: PlainDate): Decision {
  const { standing, firstScheme: book } = sources;
  const tapeDate = sources.tapes.at(-1)?.date;
  const result = assess(sources, date);
  const stale = tapeDate !== undefined && tapeDate < date ? [`The latest loan tape is that of ${tapeDate}.`] : [];
  const firstScheme = book && { referenceAmount: book.referenceAmount, outstanding: book.outstanding, loss: book.loss };
  return {
    dealId: standing.terms.dealId,
    inputs: { ...standing, tapeDate, firstScheme },
    result: { ...result, warnings: [...stale, ...result.warnings] },
  };
}
