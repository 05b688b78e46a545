import { Controller, Get, Res } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Database } from '../database/database.js';
import type { Figures } from '../kernel/explanation.js';
import { Extensions } from '../platform/extensions.js';
import { Open } from './routes.js';

export type Health = Figures & { readonly ok: boolean };

/** Shown to anyone at `/health/ready`. Only the database decides readiness: another failure makes it "degraded". */
export abstract class HealthCheck {
  abstract readonly name: string;

  /** Nothing if the feature is switched off. */
  abstract check(): Promise<Health | undefined>;
}

const liveSchema = z.object({ status: z.literal('live') });
const readySchema = z
  .object({
    status: z.enum(['ready', 'degraded', 'unavailable']),
    checks: z.record(z.string(), z.looseObject({ ok: z.boolean() })),
  })
  .meta({ id: 'Readiness' });

@ApiTags('Health')
@Controller('health')
export class HealthController {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
  ) {}

  @Get('live')
  @Open('Whether the process answers')
  @ApiResponse({ status: 200, description: 'OK', standardSchema: liveSchema })
  live(): z.infer<typeof liveSchema> {
    return { status: 'live' };
  }

  @Get('ready')
  @Open('Whether the book can be reached, and how its copies and calendar stand')
  @ApiResponse({ status: 200, description: 'OK', standardSchema: readySchema })
  @ApiResponse({ status: 503, description: 'The database does not answer', standardSchema: readySchema })
  async ready(@Res({ passthrough: true }) reply: FastifyReply): Promise<z.infer<typeof readySchema>> {
    if (!(await this.database.query('SELECT 1').catch(() => undefined))) {
      void reply.status(503);
      return { status: 'unavailable', checks: { database: { ok: false } } };
    }
    const checks: Record<string, Health> = { database: { ok: true } };
    for (const check of this.extensions.all(HealthCheck)) {
      const health = await check.check().catch(() => ({ ok: false }));
      if (health) checks[check.name] = health;
    }
    return { status: Object.values(checks).every(({ ok }) => ok) ? 'ready' : 'degraded', checks };
  }
}
