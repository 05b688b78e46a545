import { userInfo } from 'node:os';
import { CommandLineCallers } from '../../src/access/command-line-callers.js';
import { FailureWindow } from '../../src/access/rules/failure-window.js';
import { startApp } from '../support/app.js';

let app;
beforeAll(async () => {
  app = await startApp({ env: { SOUTIEN_FAILED_ATTEMPTS_PER_MINUTE: '5', SOUTIEN_TRUSTED_PROXIES: '1' } });
});
afterAll(() => app.close());

const create = (body, headers?, query = '') => app.request('POST', `/v1/tokens${query}`, { body, headers });
const me = (token, from = '192.0.2.1') => app.request('GET', '/v1/me', { token, headers: { 'x-forwarded-for': from } });
const named = async (name) => (await app.request('GET', '/v1/tokens')).body.items.filter((it) => it.name === name);

/** Every row of every table, as text. */
async function wholeDatabase() {
  const tables = await app.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  const rows = await Promise.all(tables.map(({ tablename }) => app.query(`SELECT t::text FROM "${tablename}" t`)));
  return JSON.stringify(rows);
}

describe('a token', () => {
  it('stands for its holder for 90 days, until it is revoked', async () => {
    const { status, body, headers } = await create({ name: 'bank-feed', role: 'lender', party: 'L1' });
    const { id, token, createdAt, expiresAt } = body.result;
    expect([status, headers['cache-control']]).toEqual([201, 'no-store']);
    expect(Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / 86_400_000)).toBe(90);
    expect((await me(token)).body).toEqual({ name: 'bank-feed', role: 'lender', party: 'L1' });

    expect((await app.request('POST', `/v1/tokens/${id}/revoke?dryRun=true`)).body.dryRun).toBe(true);
    expect((await me(token)).status).toBe(200);
    expect((await app.request('POST', `/v1/tokens/${id}/revoke`)).status).toBe(201);
    expect((await app.request('POST', `/v1/tokens/${id}/revoke`)).body.status).toBe('unchanged');
    expect(await me(token)).toMatchObject({ status: 401, body: { detail: 'The token is revoked.' } });
    expect(await named('bank-feed')).toMatchObject([{ status: 'revoked', revokedBy: 'test-admin' }]);
  });

  it('expires', async () => {
    const { id, token } = (await create({ name: 'brief', role: 'auditor' })).body.result;
    await app.query('UPDATE access_tokens SET expires_at = now() - make_interval(secs => 1) WHERE id = $1', [id]);
    const { status, body, headers } = await me(token);
    expect([status, body.detail, headers['www-authenticate']]).toEqual([401, 'The token is expired.', 'Bearer']);
  });

  it('is created once for an Idempotency-Key, and its secret is in no table', async () => {
    const send = (role) => create({ name: 'twice', role }, { 'idempotency-key': 'k1' });
    const answers = await Promise.all([send('operator'), send('operator'), send('operator')]);
    const secrets = answers.flatMap(({ body }) => body.result.token ?? []);
    expect(secrets).toHaveLength(1);
    expect(await named('twice')).toMatchObject([{ id: answers[2].body.result.id }]);
    expect((await send('operator')).body.warnings.join()).toMatch(/first answer only/);
    expect((await send('admin')).body.code).toBe('idempotency_key_reused');

    const stored = await wholeDatabase();
    expect(stored).toContain('twice');
    expect(stored).not.toContain(secrets[0].slice('soutien_'.length));
    expect(await app.query('SELECT 1 FROM events')).toEqual([]);
  });

  it('is not created by a dry run', async () => {
    const { status, body } = await create({ name: 'tried', role: 'auditor' }, {}, '?dryRun=true');
    expect([status, body.result.token, await named('tried')]).toEqual([200, undefined, []]);
  });

  it.each([
    [{ name: 'x', role: 'lender' }, 'party'],
    [{ name: 'x', role: 'operator', party: 'L1' }, 'party'],
    [{ name: 'x', role: 'root' }, 'role'],
    [{ name: '...', role: 'admin' }, 'name'],
    [{ name: 'x\ny', role: 'admin' }, 'name'],
    [{ name: 'x', role: 'admin', expiresAt: '2001-01-01T00:00:00Z' }, 'expiresAt'],
  ])('is refused for %j', async (body, field) => {
    expect(await create(body)).toMatchObject({ status: 422, body: { field } });
  });

  it('is listed page by page', async () => {
    const whole = (await app.request('GET', '/v1/tokens')).body.items;
    const first = (await app.request('GET', '/v1/tokens?limit=2')).body;
    const rest = (await app.request('GET', `/v1/tokens?cursor=${first.nextCursor}`)).body;
    expect([first.items.length, [...first.items, ...rest.items]]).toEqual([2, whole]);
  });

  it('is asked for before the body is read', async () => {
    const options = { token: null, body: '{', headers: { 'content-type': 'application/json' } };
    expect(await app.request('POST', '/v1/tokens', options)).toMatchObject({
      status: 401,
      body: { code: 'unauthenticated' },
    });
  });
});

describe('failed attempts', () => {
  it('are limited by address, whatever the client claims, and never lock out a good token', async () => {
    const statuses = [];
    for (let n = 0; n < 7; n++) statuses.push((await me('soutien_wrong', `10.0.0.${n}, 198.51.100.7`)).status);
    expect(statuses).toEqual([401, 401, 401, 401, 401, 429, 429]);
    expect(Number((await me('wrong', '198.51.100.7')).headers['retry-after'])).toBeGreaterThan(2);
    expect((await me(await app.tokenFor('operator'), '198.51.100.7')).status).toBe(200);
    expect((await me('soutien_wrong', '198.51.100.8')).status).toBe(401);
  });

  it('are forgotten after a minute', () => {
    const window = new FailureWindow(1);
    expect([0, 15_000, 60_000].map((now) => window.fail('a', now))).toEqual([undefined, 45, undefined]);
  });
});

describe('the caller of a command', () => {
  const resolve = (env) => app.get(CommandLineCallers).resolve(env);

  it("is the machine's user, or the holder of SOUTIEN_TOKEN", async () => {
    expect(await resolve({})).toEqual({ name: userInfo().username, role: 'admin', local: true });
    expect(await resolve({ SOUTIEN_TOKEN: await app.tokenFor('approver') })).toMatchObject({ name: 'test-approver' });
  });

  it('is never a lender, nor the admin for want of a good token', async () => {
    await expect(resolve({ SOUTIEN_TOKEN: 'soutien_wrong' })).rejects.toMatchObject({ code: 'invalid_token' });
    const SOUTIEN_TOKEN = await app.tokenFor('lender', 'L1');
    await expect(resolve({ SOUTIEN_TOKEN })).rejects.toMatchObject({ code: 'forbidden' });
  });
});
