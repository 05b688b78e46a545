import { Injectable } from '@nestjs/common';
import { hashOfSecret, newSecret } from '../access/secrets.js';
import type { Caller } from '../book/caller.js';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';

export const DASHBOARD_PATH = '/admin/queues';

const COOKIE = 'soutien_queues';
const SESSION_SECONDS = 15 * 60;

/** A browser sends no bearer header when it navigates, so an admin trades theirs for a cookie that opens one page. */
@Injectable()
export class DashboardSessions {
  constructor(private readonly database: Database) {}

  /** Gives the value of a `Set-Cookie` header. */
  async open(admin: Caller, https: boolean, sql: Sql): Promise<string> {
    const secret = newSecret();
    await sql.query('DELETE FROM dashboard_sessions WHERE expires_at <= now()');
    await sql.query('INSERT INTO dashboard_sessions VALUES ($1, $2, now() + make_interval(secs => $3))', [
      hashOfSecret(secret),
      admin.tokenId,
      SESSION_SECONDS,
    ]);
    const attributes = `Path=${DASHBOARD_PATH}; Max-Age=${SESSION_SECONDS}; HttpOnly; SameSite=Strict`;
    return `${COOKIE}=${secret}; ${attributes}${https ? '; Secure' : ''}`;
  }

  /** A session ends with the token that opened it. */
  async admits(cookieHeader = ''): Promise<boolean> {
    const secret = new RegExp(`(?:^|; *)${COOKIE}=([\\w-]+)`).exec(cookieHeader)?.[1];
    if (!secret) return false;
    const found = await this.database.query(
      `SELECT 1 FROM dashboard_sessions AS session LEFT JOIN access_tokens AS token ON token.id = session.token_id
       WHERE session.secret_hash = $1 AND least(session.expires_at, token.expires_at) > now()
         AND token.revoked_at IS NULL`,
      [hashOfSecret(secret)],
    );
    return found.length > 0;
  }
}
