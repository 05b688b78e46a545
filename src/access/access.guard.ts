import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { requireRole, type Role } from '../book/caller.js';
import { ALLOWED_ROLES } from '../http/routes.js';
import { Authenticator } from './authenticator.js';

/** Stands before every route. One that names no role admits nobody. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly authenticator: Authenticator,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const roles = this.reflector.get<readonly Role[] | 'open' | undefined>(ALLOWED_ROLES, context.getHandler());
    if (roles === 'open') return true;
    const http = context.switchToHttp();
    requireRole(await this.authenticator.callerOf(http.getRequest(), http.getResponse()), roles ?? []);
    return true;
  }
}
