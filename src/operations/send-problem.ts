import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import type { FastifyReply } from 'fastify';
import { ProblemFilter } from '../http/problem.js';

/** For hooks that may run before a route that is not Nest's, where a thrown error would miss the filter. */
export function sendProblem(reply: FastifyReply, error: unknown): void {
  new ProblemFilter().catch(error, new ExecutionContextHost([reply.request, reply]));
}
