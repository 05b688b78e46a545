import { Refusal } from '../kernel/refusal.js';

export const ROLES = ['admin', 'operator', 'approver', 'auditor', 'lender', 'collector'] as const;
export type Role = (typeof ROLES)[number];

/** The roles that may read the whole book. */
export const STAFF: readonly Role[] = ['admin', 'operator', 'approver', 'auditor'];

/** The roles that may enter any fact. */
export const OPERATORS: readonly Role[] = ['admin', 'operator'];

/** The roles that see and submit only their own. */
export type PartyRole = Extract<Role, 'lender' | 'collector'>;

export interface Caller {
  /** The actor of the events that it writes. */
  readonly name: string;
  readonly role: Role;
  /** The lender or collector that it stands for. */
  readonly party?: string;
}

export function isParty(caller: Caller): boolean {
  return !STAFF.includes(caller.role);
}

/** Whether the caller is staff, or is that very lender or collector. */
export function maySee(caller: Caller, role: PartyRole, party: string | undefined): boolean {
  return !isParty(caller) || (caller.role === role && party !== undefined && caller.party === party);
}

/** The party to which a list must be restricted; none for staff. */
export function ownParty(caller: Caller, role: PartyRole): string | undefined {
  if (!isParty(caller)) return undefined;
  if (caller.role !== role || caller.party === undefined) throw forbidden(`A ${caller.role} may not read this.`);
  return caller.party;
}

export function forbidden(message: string): Refusal {
  return new Refusal('forbidden', message, { kind: 'forbidden' });
}
