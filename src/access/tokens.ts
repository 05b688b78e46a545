import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import type { Caller, Role } from '../book/caller.js';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';
import { pageOf, type Page } from '../http/paging.js';
import { notFound, parse, Refusal } from '../kernel/refusal.js';
import { hashOfSecret, newSecret } from './secrets.js';
import { newTokenSchema, type Identity, type Token } from './token.schemas.js';

/** Tells these tokens from an identity provider's, and lets secret scanners find them. */
export const TOKEN_PREFIX = 'soutien_';

const DEFAULT_LIFETIME = '90 days';

const TOKEN = `id, name, role, party, linked_to, created_by, created_at, expires_at, revoked_by, revoked_at,
  CASE WHEN revoked_at IS NOT NULL THEN 'revoked' WHEN expires_at <= now() THEN 'expired' ELSE 'active' END AS status`;

interface TokenRow {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
  readonly party: string | null;
  readonly linked_to: string[];
  readonly status: Token['status'];
  readonly created_by: string | null;
  readonly created_at: Date;
  readonly expires_at: Date;
  readonly revoked_by: string | null;
  readonly revoked_at: Date | null;
}

/** Bearer tokens. They live beside the log, never in it, and expire by the database's clock. */
@Injectable()
export class Tokens {
  constructor(private readonly database: Database) {}

  /** The answer holds the secret, which is stored nowhere. */
  async create(
    wanted: Identity & { readonly expiresAt?: string | Date },
    issuer?: Caller,
    sql: Sql = this.database,
  ): Promise<Token & { token: string }> {
    const expiry = wanted.expiresAt instanceof Date ? wanted.expiresAt.toISOString() : wanted.expiresAt;
    const { name, role, party, expiresAt } = parse(newTokenSchema, { ...wanted, expiresAt: expiry });
    const token = TOKEN_PREFIX + newSecret();
    // An issuer sees the secret. One who holds the database needs no secret, so linking them would protect nothing.
    const linkedTo = issuer && !issuer.local ? [...new Set([issuer.name, ...(issuer.linkedTo ?? [])])] : [];
    const [row] = await sql.query<TokenRow>(
      `INSERT INTO access_tokens (id, secret_hash, name, role, party, linked_to, created_by, expires_at)
       SELECT $1, $2, $3, $4, $5, $6, $7, expiry
       FROM coalesce($8::timestamptz, now() + interval '${DEFAULT_LIFETIME}') AS expiry WHERE expiry > now()
       RETURNING ${TOKEN}`,
      [newId(), hashOfSecret(token), name, role, party, linkedTo, issuer?.name, expiresAt && new Date(expiresAt)],
    );
    if (!row) throw new Refusal('invalid_input', 'A token must expire in the future.', { field: 'expiresAt' });
    return { ...tokenOf(row), token };
  }

  /** Oldest first. */
  async list({ cursor = '', limit }: { cursor?: string; limit: number }): Promise<Page<Token>> {
    const rows = await this.database.query<TokenRow>(
      `SELECT ${TOKEN} FROM access_tokens WHERE id > $1 ORDER BY id LIMIT $2`,
      [cursor, limit + 1],
    );
    return pageOf(rows.map(tokenOf), limit, ({ id }) => id);
  }

  async revoke(id: string, by: Caller, sql: Sql = this.database): Promise<{ token: Token; changed: boolean }> {
    const revoked = await sql.query(
      'UPDATE access_tokens SET revoked_at = now(), revoked_by = $2 WHERE id = $1 AND revoked_at IS NULL RETURNING id',
      [id, by.name],
    );
    const [row] = await sql.query<TokenRow>(`SELECT ${TOKEN} FROM access_tokens WHERE id = $1`, [id]);
    if (!row) throw notFound('token', id.startsWith(TOKEN_PREFIX) ? 'with this id: give its id, not its secret' : id);
    return { token: tokenOf(row), changed: revoked.length > 0 };
  }

  /** Asks the database every time, so that a revocation holds at once in every process. */
  async identify(secret: string): Promise<Caller> {
    const [row] = await this.database.query<TokenRow>(`SELECT ${TOKEN} FROM access_tokens WHERE secret_hash = $1`, [
      hashOfSecret(secret),
    ]);
    if (!row) throw invalidToken('The token is unknown.');
    if (row.status !== 'active') throw invalidToken(`The token is ${row.status}.`);
    return { name: row.name, role: row.role, party: row.party ?? undefined, linkedTo: row.linked_to, tokenId: row.id };
  }
}

export function invalidToken(message: string): Refusal {
  return new Refusal('invalid_token', message, { kind: 'unauthenticated' });
}

/** Ids sort by time of creation. */
function newId(): string {
  return Date.now().toString(36) + randomBytes(3).toString('hex');
}

function tokenOf(row: TokenRow): Token {
  return {
    id: row.id,
    name: row.name,
    role: row.role,
    party: row.party ?? undefined,
    status: row.status,
    createdBy: row.created_by ?? undefined,
    createdAt: row.created_at.toISOString(),
    expiresAt: row.expires_at.toISOString(),
    revokedBy: row.revoked_by ?? undefined,
    revokedAt: row.revoked_at?.toISOString(),
  };
}
