import { Injectable, Logger } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { randomUUID } from 'node:crypto';
import { Proxies } from '../access/proxies.js';
import { HttpPlugin } from '../http/http-plugin.js';
import { fastifyOf, type AuthenticatedRequest } from '../http/routes.js';
import { Metrics } from './metrics.js';

const REQUEST_ID = /^[\w-]{1,64}$/;

/** One line and one measure for each request. No header, query string or body is ever logged. */
@Injectable()
export class RequestLog extends HttpPlugin {
  private readonly logger = new Logger('Http');

  constructor(
    private readonly metrics: Metrics,
    private readonly proxies: Proxies,
  ) {
    super();
  }

  async register(app: NestFastifyApplication): Promise<void> {
    const measure = await this.metrics.requestMeasure();
    const server = fastifyOf(app);
    server.addHook('onRequest', (request, reply, done) => {
      const given = request.headers['x-request-id']?.toString();
      request.id = given && REQUEST_ID.test(given) ? given : randomUUID();
      void reply.header('X-Request-Id', request.id);
      done();
    });
    server.addHook('onResponse', (request, reply, done) => {
      // The route's pattern, not its path: a label must have few values.
      const route = request.routeOptions.url ?? 'unknown';
      measure({ method: request.method, route, status: reply.statusCode }, reply.elapsedTime / 1000);
      this.write(request, reply);
      done();
    });
  }

  private write(request: AuthenticatedRequest, { statusCode: status, elapsedTime }: FastifyReply): void {
    const { id, method, url, caller, routeOptions } = request;
    const isRoutine = status < 400 && (caller === undefined || routeOptions.url === '/v1/metrics');
    this.logger[isRoutine ? 'debug' : 'log']({
      msg: 'request',
      requestId: id,
      method,
      path: url.split('?')[0],
      status,
      ms: Math.round(elapsedTime),
      address: this.proxies.clientAddress(request),
      caller: caller?.name,
      role: caller?.role,
      party: caller?.party,
    });
  }
}
