import { Injectable } from '@nestjs/common';
import { userInfo } from 'node:os';
import { requireRole, type Caller, type Role } from '../book/caller.js';
import type { Environment } from '../platform/config.js';
import { Credentials } from './credentials.js';

/** Who runs a command. */
@Injectable()
export class CommandLineCallers {
  constructor(private readonly credentials: Credentials) {}

  /** The holder of `SOUTIEN_TOKEN`, who must have one of the roles if any are given; else the machine's user, an admin. */
  async resolve(env: Environment, roles?: readonly Role[]): Promise<Caller> {
    const token = env.SOUTIEN_TOKEN?.trim();
    const caller: Caller = token
      ? await this.credentials.identify(token)
      : { name: machineUser(), role: 'admin', local: true };
    if (roles) requireRole(caller, roles);
    return caller;
  }
}

function machineUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no entry in its password file.
    return `uid ${process.getuid?.() ?? 'unknown'}`;
  }
}
