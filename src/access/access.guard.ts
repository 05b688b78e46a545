import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { requireRole, type Caller, type Role } from '../book/caller.js';
import { ALLOWED_ROLES, type AuthenticatedRequest } from '../http/routes.js';
import { Refusal } from '../kernel/refusal.js';
import { Config, integerSetting } from '../platform/config.js';
import { Credentials } from './credentials.js';
import { Proxies } from './proxies.js';
import { FailureWindow } from './rules/failure-window.js';

const settingsSchema = z.object({ SOUTIEN_FAILED_ATTEMPTS_PER_MINUTE: integerSetting(20, 1) });

/** Stands before every route. One that names no role admits nobody. */
@Injectable()
export class AccessGuard implements CanActivate {
  private readonly failures: FailureWindow;

  constructor(
    private readonly reflector: Reflector,
    private readonly credentials: Credentials,
    private readonly proxies: Proxies,
    config: Config,
  ) {
    this.failures = new FailureWindow(config.settings(settingsSchema).SOUTIEN_FAILED_ATTEMPTS_PER_MINUTE);
  }

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const roles = this.reflector.get<readonly Role[] | 'open' | undefined>(ALLOWED_ROLES, context.getHandler());
    if (roles === 'open') return true;
    const http = context.switchToHttp();
    const request = http.getRequest<AuthenticatedRequest>();
    request.caller = await this.authenticate(request, http.getResponse<FastifyReply>());
    requireRole(request.caller, roles ?? []);
    return true;
  }

  /** A good token always passes: one broken script must not lock out an office that shares its address. */
  private async authenticate(request: FastifyRequest, reply: FastifyReply): Promise<Caller> {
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
