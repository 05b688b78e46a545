import { Injectable } from '@nestjs/common';
import { userInfo } from 'node:os';
import { requireRole, STAFF, type Caller } from '../book/caller.js';
import type { Environment } from '../platform/config.js';
import { Credentials } from './credentials.js';

/** Who runs a command. Commands reach the whole book, so lenders and collectors run none. */
@Injectable()
export class CommandLineCallers {
  constructor(private readonly credentials: Credentials) {}

  /** The holder of `SOUTIEN_TOKEN`; without it, an admin named after the machine's user. */
  async resolve(env: Environment): Promise<Caller> {
    const token = env.SOUTIEN_TOKEN?.trim();
    if (!token) return { name: machineUser(), role: 'admin', local: true };
    const caller = await this.credentials.identify(token);
    requireRole(caller, STAFF);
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
