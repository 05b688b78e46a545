import { Catch, HttpException, Logger, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import { isOutage } from '../database/outage.js';
import { messageOf, Refusal, type RefusalKind } from '../kernel/refusal.js';

export const causeSchema = z
  .object({
    code: z.string(),
    message: z.string(),
    field: z.string().optional(),
    article: z.string().optional(),
    file: z.string().optional(),
    line: z.int().optional(),
    column: z.string().optional(),
  })
  .meta({ id: 'Cause' });

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().describe('Stable: test this, not the wording'),
    detail: z.string(),
    field: z.string().optional(),
    article: z.string().optional().describe('The article of the rule that refused'),
    errors: z.array(causeSchema).optional().describe('Every cause, when there are several'),
  })
  .meta({ id: 'Problem' });
type ProblemDocument = z.infer<typeof problemSchema>;

const STATUS: Readonly<Record<RefusalKind, number>> = {
  invalid: 422,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'too-many': 429,
  busy: 503,
};

/** Answers every failure with an RFC 9457 document. The cause of an unexpected one goes to the log alone. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  private readonly logger = new Logger('Http');

  catch(error: unknown, host: ArgumentsHost): void {
    const problem = describe(error);
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    if (problem.status === 500) this.logger.error(messageOf(error), error instanceof Error ? error.stack : undefined);
    if (isOutage(error)) this.logger.warn(messageOf(error));
    if (problem.status === 401) void reply.header('WWW-Authenticate', 'Bearer');
    if ([429, 503].includes(problem.status) && !reply.hasHeader('Retry-After')) void reply.header('Retry-After', '2');
    void reply
      .removeHeader('Content-Disposition')
      .status(problem.status)
      .type('application/problem+json')
      .send(problem);
  }
}

function describe(error: unknown): ProblemDocument {
  if (error instanceof Refusal) {
    const { field, article, problems } = error;
    const errors = problems.length > 0 ? [...problems] : undefined;
    return { ...document(STATUS[error.kind], error.message, error.code), field, article, errors };
  }
  if (isOutage(error)) {
    const advice = 'A write may or may not have been kept: repeat it with the same Idempotency-Key.';
    return document(503, `The database cannot be reached. ${advice}`, 'database_unavailable');
  }
  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status !== undefined && status < 500) return document(status, messageOf(error));
  return document(500, "The request failed unexpectedly. The server's log has the cause.");
}

function document(status: number, detail: string, code?: string): ProblemDocument {
  const title = STATUS_CODES[status] ?? 'Error';
  const stableCode = code ?? title.toLowerCase().replaceAll(' ', '_');
  return { type: `urn:soutien:problem:${stableCode}`, title, status, code: stableCode, detail };
}
