import { Refusal } from '../kernel/refusal.js';

export const ROLES = ['admin', 'operator', 'approver', 'auditor', 'lender', 'collector'] as const;
export type Role = (typeof ROLES)[number];

/** The roles that may read the whole book. */
export const STAFF: readonly Role[] = ['admin', 'operator', 'approver', 'auditor'];

/** The roles that may enter any fact. */
export const OPERATORS: readonly Role[] = ['admin', 'operator'];

/** The roles that may be the second person. */
export const APPROVERS: readonly Role[] = ['admin', 'approver'];

/** The roles that see and submit only their own. */
export type PartyRole = Extract<Role, 'lender' | 'collector'>;

export interface Caller {
  /** The actor of the events that it writes. */
  readonly name: string;
  readonly role: Role;
  /** The lender or collector that it stands for. */
  readonly party?: string;
  /** Others who may hold its credential, such as the admin who issued it, and its own other names. */
  readonly linkedTo?: readonly string[];
  /** The id of its token, if Soutien issued it. */
  readonly tokenId?: string;
  /** Set for the command line's default identity, which rests on access to the database alone. */
  readonly local?: boolean;
}

/** Whose idempotency keys a caller's are: two lenders may well give their tokens one name. */
export function keyOwner({ name, role, party }: Caller): string {
  return JSON.stringify([name, role, party]);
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

export function requireRole(caller: Caller, roles: readonly Role[]): void {
  if (roles.includes(caller.role)) return;
  throw forbidden(`The role ${caller.role} may not do this. It is open to: ${roles.join(', ') || 'nobody'}.`);
}
