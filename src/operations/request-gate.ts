import { Injectable, type OnApplicationShutdown, type OnModuleDestroy } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { Server, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { HttpPlugin } from '../http/http-plugin.js';
import { fastifyOf } from '../http/routes.js';
import { Refusal } from '../kernel/refusal.js';
import { Config, integerSetting } from '../platform/config.js';
import { sendProblem } from './send-problem.js';

const settingsSchema = z.object({
  SOUTIEN_MAX_REQUESTS: integerSetting(512, 1),
  SOUTIEN_SHUTDOWN_SECONDS: integerSetting(25, 1),
});

const DRAIN_POLL_MS = 20;

/** Caps the requests in flight, and lets them finish before the queues and the database close. */
@Injectable()
export class RequestGate extends HttpPlugin implements OnModuleDestroy, OnApplicationShutdown {
  private readonly settings: z.infer<typeof settingsSchema>;
  private readonly admitted = new Set<ServerResponse>();
  private server: Server | undefined;
  private deadline: NodeJS.Timeout | undefined;

  constructor(config: Config) {
    super();
    this.settings = config.settings(settingsSchema);
  }

  register(app: NestFastifyApplication): Promise<void> {
    const fastify = fastifyOf(app);
    this.server = fastify.server;
    fastify.addHook('onRequest', (request, reply, done) => {
      // A busy process is alive, and must not be restarted for it.
      const refusal = request.routeOptions.url === '/health/live' ? undefined : this.admit(reply.raw);
      if (refusal) sendProblem(reply, refusal);
      else done();
    });
    return Promise.resolve();
  }

  /** The requests whose answer has not begun. A feed that stays open holds no place. */
  inFlight(): number {
    for (const response of this.admitted) if (response.headersSent) this.admitted.delete(response);
    return this.admitted.size;
  }

  /** Nest closes the queues before the server, so the wait has to be here. */
  async onModuleDestroy(): Promise<void> {
    this.deadline = setTimeout(() => {
      this.admitted.clear();
      this.server?.closeAllConnections();
    }, this.settings.SOUTIEN_SHUTDOWN_SECONDS * 1000).unref();
    for (const response of this.admitted) if (!response.headersSent) response.setHeader('Connection', 'close');
    while (this.inFlight() > 0) await sleep(DRAIN_POLL_MS);
  }

  onApplicationShutdown(): void {
    clearTimeout(this.deadline);
  }

  private admit(response: ServerResponse): Refusal | undefined {
    if (this.deadline) return new Refusal('shutting_down', 'The server is stopping.', { kind: 'busy' });
    const most = this.settings.SOUTIEN_MAX_REQUESTS;
    if (this.admitted.size >= most && this.inFlight() >= most) {
      return new Refusal('overloaded', 'Too many requests are in flight: try again shortly.', { kind: 'busy' });
    }
    this.admitted.add(response);
    const release = (): void => void this.admitted.delete(response);
    response.once('finish', release).once('close', release);
    return undefined;
  }
}
