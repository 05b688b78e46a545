import { Injectable } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Caller } from '../book/caller.js';
import { HttpPlugin } from '../http/http-plugin.js';
import { fastifyOf, type AuthenticatedRequest } from '../http/routes.js';
import { Refusal } from '../kernel/refusal.js';
import { Config, integerSetting } from '../platform/config.js';
import { Credentials } from './credentials.js';
import { Proxies } from './proxies.js';
import { FailureWindow } from './rules/failure-window.js';

const settingsSchema = z.object({ SOUTIEN_FAILED_ATTEMPTS_PER_MINUTE: integerSetting(20, 1) });

/** Finds the caller of a request, and limits the bad tokens that one address may try. */
@Injectable()
export class Authenticator extends HttpPlugin {
  private readonly failures: FailureWindow;

  constructor(
    private readonly credentials: Credentials,
    private readonly proxies: Proxies,
    config: Config,
  ) {
    super();
    this.failures = new FailureWindow(config.settings(settingsSchema).SOUTIEN_FAILED_ATTEMPTS_PER_MINUTE);
  }

  /** Nest's guards run once the body is read. This comes before, so a stranger cannot make the server read one. */
  register(app: NestFastifyApplication): Promise<void> {
    const server = fastifyOf(app);
    server.addHook('preParsing', async (request, reply) => {
      if (request.routeOptions.url?.startsWith('/v1/')) await this.callerOf(request, reply);
    });
    return Promise.resolve();
  }

  async callerOf(request: AuthenticatedRequest, reply: FastifyReply): Promise<Caller> {
    return (request.caller ??= await this.authenticate(request, reply));
  }

  /** A good token always passes: one broken script must not lock out an office that shares its address. */
  private async authenticate(request: AuthenticatedRequest, reply: FastifyReply): Promise<Caller> {
    const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (!token) throw new Refusal('unauthenticated', 'This route needs a bearer token.', { kind: 'unauthenticated' });
    try {
      return await this.credentials.identify(token);
    } catch (error) {
      if (!(error instanceof Refusal) || error.kind !== 'unauthenticated') throw error;
      const wait = this.failures.fail(this.proxies.clientAddress(request), performance.now());
      if (wait === undefined) throw error;
      void reply.header('Retry-After', wait);
      throw new Refusal('too_many_attempts', 'Too many bad tokens came from this address.', { kind: 'too-many' });
    }
  }
}
