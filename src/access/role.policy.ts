import { Injectable } from '@nestjs/common';
import { WritePolicy, type BookCommand } from '../book/book-command.js';
import { forbidden } from '../book/caller.js';

const DECISIONS: readonly string[] = ['approve-request', 'reject-request'];

/** The command line passes no route's guard, so the write path itself holds auditors and approvers to their roles. */
@Injectable()
export class RolePolicy extends WritePolicy {
  screen({ name, caller: { role } }: BookCommand): Promise<undefined> {
    const barred = role === 'auditor' || (role === 'approver' && !DECISIONS.includes(name));
    return barred ? Promise.reject(forbidden(`The role ${role} may not run ${name}.`)) : Promise.resolve(undefined);
  }
}
