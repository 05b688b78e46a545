import { createContext, use } from 'react';
import type { Role, Schemas } from './client';
import { useIsPast } from './viewpoint';

export const STAFF: readonly Role[] = ['admin', 'operator', 'approver', 'auditor'];
export const OPERATORS: readonly Role[] = ['admin', 'operator'];
export const APPROVERS: readonly Role[] = ['admin', 'approver'];
export const ROLES: readonly Role[] = [...STAFF, 'lender', 'collector'];

export const IdentityContext = createContext<Schemas['Identity'] | undefined>(undefined);

export function useIdentity(): Schemas['Identity'] {
  const identity = use(IdentityContext);
  if (!identity) throw new Error('Nobody is signed in.');
  return identity;
}

/** Only spares a user what the server would refuse: the server decides. */
export function useHasRole(roles: readonly Role[]): boolean {
  return roles.includes(useIdentity().role);
}

/** The past is read-only. */
export function useMayWrite(roles: readonly Role[]): boolean {
  const isPast = useIsPast();
  return useHasRole(roles) && !isPast;
}
