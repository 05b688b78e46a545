import {
  applyDecorators,
  createParamDecorator,
  SetMetadata,
  UseInterceptors,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { ApiBearerAuth, ApiHeader, ApiOperation, ApiQuery, ApiResponse } from '@nestjs/swagger';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { tap, type Observable } from 'rxjs';
import { z } from 'zod';
import type { Submission } from '../book/book.js';
import type { Caller, Role } from '../book/caller.js';
import { receiptSchema, type Receipt } from '../book/receipt.js';
import { textField } from '../kernel/fields.js';
import { parse, Refusal } from '../kernel/refusal.js';
import { problemSchema } from './problem.js';

/** Metadata: the roles that a route admits, or `'open'`. A route without it admits nobody. */
export const ALLOWED_ROLES = 'soutien:roles';

export type AuthenticatedRequest = FastifyRequest & { caller?: Caller };

/** The server, for hooks. Nest pins its own copy of Fastify, whose types the plugins do not know. */
export function fastifyOf(app: NestFastifyApplication): FastifyInstance {
  return app.getHttpAdapter().getInstance() as unknown as FastifyInstance;
}

export const flagField = z.enum(['true', 'false'], { error: 'must be true or false' });

export function Open(summary: string): MethodDecorator {
  return applyDecorators(SetMetadata(ALLOWED_ROLES, 'open'), ApiOperation({ summary }));
}

/** A guarded route that describes its own responses. */
export function Allows(summary: string, roles: readonly Role[]): MethodDecorator {
  return applyDecorators(
    SetMetadata(ALLOWED_ROLES, roles),
    ApiBearerAuth(),
    ApiOperation({ summary, description: `Roles: ${roles.join(', ')}.`, 'x-roles': roles } as { summary: string }),
    ApiResponse({ status: 'default', description: 'A problem document (RFC 9457)', standardSchema: problemSchema }),
  );
}

export function Reads(summary: string, roles: readonly Role[], response: z.ZodType): MethodDecorator {
  return applyDecorators(
    Allows(summary, roles),
    ApiResponse({ status: 200, description: 'OK', standardSchema: response }),
  );
}

/** Documents `?dryRun` and `Idempotency-Key`, which `@Submitted()` reads. */
export function Submits(): MethodDecorator {
  return applyDecorators(
    ApiQuery({ name: 'dryRun', required: false, type: Boolean, description: 'Answer without writing' }),
    ApiHeader({ name: 'Idempotency-Key', required: false, description: 'A repeat gets the first answer' }),
  );
}

/** A route that answers with a `Receipt`. */
export function Writes(summary: string, roles: readonly Role[], receipt: z.ZodType = receiptSchema): MethodDecorator {
  return applyDecorators(
    Allows(summary, roles),
    Submits(),
    ApiResponse({ status: 201, description: 'Recorded', standardSchema: receipt }),
    ApiResponse({ status: 200, description: 'Nothing changed, or a dry run', standardSchema: receipt }),
    ApiResponse({ status: 202, description: 'Waiting for approval', standardSchema: receipt }),
    UseInterceptors(new ReceiptStatus()),
  );
}

const RECEIPT_STATUS: Readonly<Record<Receipt['status'], number>> = {
  recorded: 201,
  unchanged: 200,
  awaiting_approval: 202,
};

class ReceiptStatus implements NestInterceptor<Receipt, Receipt> {
  intercept(context: ExecutionContext, next: CallHandler<Receipt>): Observable<Receipt> {
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    return next.handle().pipe(tap(({ dryRun, status }) => void reply.status(dryRun ? 200 : RECEIPT_STATUS[status])));
  }
}

function callerOf(context: ExecutionContext): Caller {
  const { caller } = context.switchToHttp().getRequest<AuthenticatedRequest>();
  if (!caller) throw new Refusal('unauthenticated', 'This route needs a bearer token.', { kind: 'unauthenticated' });
  return caller;
}

export const CurrentCaller: () => ParameterDecorator = createParamDecorator((_, context) => callerOf(context));

const submissionSchema = z.object({ dryRun: flagField.optional(), 'Idempotency-Key': textField(255).optional() });

export const Submitted: () => ParameterDecorator = createParamDecorator((_, context): Submission => {
  const { query, headers } = context
    .switchToHttp()
    .getRequest<FastifyRequest<{ Querystring: Record<string, unknown> }>>();
  // Ignoring `?dry_run=true` would write what the caller only meant to try.
  const misspelt = Object.keys(query).find((name) => name !== 'dryRun' && /^dry.?run$/i.test(name));
  if (misspelt) throw new Refusal('invalid_input', `Write ${misspelt} as dryRun.`, { field: misspelt });
  const options = parse(submissionSchema, { dryRun: query.dryRun, 'Idempotency-Key': headers['idempotency-key'] });
  return { caller: callerOf(context), dryRun: options.dryRun === 'true', idempotencyKey: options['Idempotency-Key'] };
});
