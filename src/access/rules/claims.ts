import { forbidden, ROLES, STAFF, type Caller } from '../../book/caller.js';
import { check } from '../../kernel/refusal.js';
import { identitySchema } from '../token.schemas.js';

type Claims = Readonly<Record<string, unknown>>;

/** The names of the claims that say who the caller is. */
export interface ClaimNames {
  readonly name: string;
  readonly role: string;
  readonly party: string;
}

/** The caller that verified claims describe. Roles meant for other applications are ignored. */
export function callerOfClaims(claims: Claims, names: ClaimNames): Caller {
  const claimed = [claimAt(claims, names.role)].flat();
  const [role, ...others] = ROLES.filter((known) => claimed.includes(known));
  if (!role || others.length > 0) {
    throw forbidden(`The claim ${names.role} must hold exactly one of the roles ${ROLES.join(', ')}.`);
  }
  const party = STAFF.includes(role) ? undefined : claimAt(claims, names.party);
  const identity = check(identitySchema, { name: claimAt(claims, names.name) ?? claims.sub, role, party });
  if ('problems' in identity) {
    const causes = identity.problems.map(({ field, message }) => `${names[field as keyof ClaimNames]} ${message}`);
    throw forbidden(`The token's claims are not usable: ${causes.join('; ')}.`);
  }
  // A user may be able to change their name at the provider, but never their subject.
  return { ...identity.value, linkedTo: [`subject ${String(claims.sub)}`] };
}

/** A claim by its whole name, which may be a URL, or else by a path such as `realm_access.roles`. */
function claimAt(claims: Claims, name: string): unknown {
  return claims[name] ?? name.split('.').reduce<unknown>((parent, key) => (parent as Claims | null)?.[key], claims);
}
