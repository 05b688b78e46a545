import type { z } from 'zod';

/** The family of a refusal, which gives its HTTP status. */
export type RefusalKind =
  'invalid' | 'unauthenticated' | 'forbidden' | 'not-found' | 'conflict' | 'too-large' | 'too-many' | 'busy';

/** One cause, and where it is. */
export interface Problem {
  /** Stable, in snake case: scripts test it. */
  readonly code: string;
  readonly message: string;
  readonly field?: string;
  readonly article?: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: string;
}

export interface RefusalDetails {
  readonly kind?: RefusalKind;
  readonly field?: string;
  readonly article?: string;
  /** Every cause, when there are several. */
  readonly problems?: readonly Problem[];
}

/** An expected failure, worded for the user. Any other error is a defect or an outage. */
export class Refusal extends Error {
  override readonly name: string = 'Refusal';
  readonly kind: RefusalKind;
  readonly field: string | undefined;
  readonly article: string | undefined;
  readonly problems: readonly Problem[];

  constructor(
    readonly code: string,
    message: string,
    details: RefusalDetails = {},
  ) {
    super(message);
    this.kind = details.kind ?? 'invalid';
    this.field = details.field;
    this.article = details.article;
    this.problems = details.problems ?? [];
  }

  toProblem(): Problem {
    return { code: this.code, message: this.message, field: this.field, article: this.article };
  }
}

export function notFound(what: string, id: string | number, field?: string): Refusal {
  return new Refusal(`unknown_${what.replaceAll(' ', '_')}`, `There is no ${what} ${id}.`, {
    kind: 'not-found',
    field,
  });
}

/** Checks a value against a schema, giving one problem for each bad field. */
export function check<Value>(schema: z.ZodType<Value>, input: unknown): { value: Value } | { problems: Problem[] } {
  const result = schema.safeParse(input);
  if (result.success) return { value: result.data };
  return { problems: result.error.issues.map((issue) => problemOf(issue, input)) };
}

function problemOf(issue: z.core.$ZodIssue, input: unknown): Problem {
  const field = issue.path.join('.') || undefined;
  const value = issue.path.reduce<unknown>(
    (parent, key) => (parent as Record<PropertyKey, unknown> | null)?.[key],
    input,
  );
  return value === undefined && issue.code !== 'custom'
    ? { code: 'missing_value', message: 'is required', field }
    : { code: 'invalid_value', message: issue.message, field };
}

/** The checked value, or a refusal that names every bad field. */
export function parse<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const result = check(schema, input);
  if ('value' in result) return result.value;
  const { problems } = result;
  const causes = problems.map(({ field, message }) => (field ? `${field}: ${message}` : message));
  throw new Refusal('invalid_input', causes.join('; '), { field: problems[0]?.field, problems });
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return error.errors.map(messageOf).join('; ');
  return error instanceof Error ? error.message : String(error);
}
