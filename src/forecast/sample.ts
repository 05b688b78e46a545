import type { Sql } from '../database/sql.js';
import { bounds } from '../event-log/reading.js';
import { groupBy } from '../kernel/collections.js';
import { LOAN_PREFIX, loanStream } from '../loans/loan.events.js';
import type { Plan } from './plan.js';

/** However small its share of the book, a generation keeps this many loans. */
const FEWEST_OF_A_GENERATION = 50;

export interface Sample {
  /** By loan id, the number of the book's loans that it stands for. */
  readonly weights: ReadonlyMap<string, number>;
  readonly inBook: number;
}

interface Picked {
  readonly stream: string;
  readonly generation: number;
  readonly named: boolean;
  /** The loans that it was picked among. */
  readonly among: number;
}

/**
 * The loans of the open generations, or a seeded sample of each generation in proportion to its size. A loan that a
 * scenario names is always taken, and stands for itself alone.
 */
export async function sampleOf(sql: Sql, plan: Plan, closedGenerations: readonly number[]): Promise<Sample> {
  const picked = await sql.query<Picked>(
    `WITH registrations AS (
       SELECT DISTINCT ON (stream) stream, type, extract(year FROM business_date)::int AS generation
       FROM events WHERE business_date <= $1 AND position <= $2
         AND type IN ('loan.registered.v1', 'loan.registration_cancelled.v1')
       ORDER BY stream, version DESC),
     standing AS (
       SELECT stream, generation, stream = ANY($3) AS named FROM registrations WHERE type = 'loan.registered.v1'),
     ranked AS (
       SELECT *, count(*) OVER () AS total, count(*) OVER stratum AS among,
         row_number() OVER (stratum ORDER BY sha256(convert_to($5 || stream, 'UTF8'))) AS rank
       FROM standing WHERE named OR generation <> ALL($4) WINDOW stratum AS (PARTITION BY generation, named))
     SELECT stream, generation, named, among::int FROM ranked
     WHERE named OR rank <= greatest($7, among * $6 / total) ORDER BY generation, rank`,
    [
      ...bounds(plan.viewpoint),
      namedLoans(plan).map(loanStream),
      closedGenerations,
      `${plan.seed} `,
      plan.sampleLoans,
      FEWEST_OF_A_GENERATION,
    ],
  );
  const weights = new Map<string, number>();
  for (const stratum of groupBy(picked, ({ generation, named }) => `${generation} ${named}`).values()) {
    // Whole weights that add up to the stratum exactly.
    for (const [rank, { stream, among }] of stratum.entries()) {
      const weight = Math.floor(among / stratum.length) + (rank < among % stratum.length ? 1 : 0);
      weights.set(stream.slice(LOAN_PREFIX.length), weight);
    }
  }
  return { weights, inBook: [...weights.values()].reduce((sum, weight) => sum + weight, 0) };
}

function namedLoans({ scenarios }: Plan): string[] {
  const rows = scenarios.flatMap(({ facts = {} }) => [facts.loans, facts.declarations, facts.loanChanges]);
  return [...new Set(rows.flatMap((own) => own?.map(({ loanId }) => loanId) ?? []))];
}
