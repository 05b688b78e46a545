import { Reflector } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { AccessGuard } from '../../src/access/access.guard.js';
import { Authenticator } from '../../src/access/authenticator.js';
import { HttpPlugin } from '../../src/http/http-plugin.js';
import { fastifyOf } from '../../src/http/routes.js';
import { startApp } from '../support/app.js';
import { openApi } from './api-walk.js';

const ROLES = ['admin', 'operator', 'approver', 'auditor', 'lender', 'collector'];
const PARTIES = { lender: 'L1', collector: 'C1' };

/** Posts that compute an answer and record nothing. */
const COMPUTES = /^POST \/v1\/(calc\/|forecasts?\b|verifications$)/;

/** Every route of the server, those that the document leaves out included. */
const served = [];
class RouteList extends HttpPlugin {
  async register(nest) {
    fastifyOf(nest).addHook('onRoute', ({ method, url }) => {
      served.push(...[method].flat().map((one) => ({ method: one, url })));
    });
  }
}

let app, operations, guarded, call;
beforeAll(async () => {
  app = await startApp({ providers: [RouteList], env: { SOUTIEN_FAILED_ATTEMPTS_PER_MINUTE: '100000' } });
  ({ operations, call } = await openApi(app));
  guarded = operations.filter(({ path }) => !path.startsWith('/health/'));
});
afterAll(() => app.close());

const urlOf = ({ method, path }) => path.replace(/\{\w+\}/g, '1') + (method === 'GET' ? '' : '?dryRun=true');
const namesOf = (some) => some.map(({ name }) => name);
const writesOf = (role) =>
  guarded.filter((it) => it.method !== 'GET' && !COMPUTES.test(it.name) && it.roles.includes(role));

describe('every route of the OpenAPI document', () => {
  it('is a health check, or is under /v1 and names its roles', () => {
    expect(namesOf(operations.filter(({ roles }) => !roles))).toEqual(['GET /health/live', 'GET /health/ready']);
    expect(namesOf(guarded.filter((it) => !it.path.startsWith('/v1/') || !it.secured))).toEqual([]);
    expect(namesOf(guarded)).toEqual(expect.arrayContaining(['GET /v1/me', 'POST /v1/corrections']));
  });

  it.each([
    ['no token', undefined],
    ['an unknown token', 'soutien_unknown'],
  ])('answers 401 to %s', async (_, token) => {
    const wrong = [];
    for (const operation of guarded) {
      const { status, type } = await call(operation.method, urlOf(operation), token);
      if (status !== 401 || !type.includes('problem+json')) wrong.push(`${operation.name}: ${status}`);
    }
    expect(wrong).toEqual([]);
  });

  it.each(ROLES)('admits the role %s exactly where it says so, and never breaks', async (role) => {
    const token = await app.tokenFor(role, PARTIES[role]);
    const wrong = [];
    for (const operation of guarded) {
      const { status, text } = await call(operation.method, urlOf(operation), token);
      // A route that admits a party may still forbid it the thing that it asks for, in other words.
      const barred = status === 403 && text.includes(`The role ${role} may not do this.`);
      if (barred === operation.roles.includes(role) || [401, 500].includes(status)) {
        wrong.push(`${operation.name}: ${status} ${text.slice(0, 200)}`);
      }
    }
    expect(wrong).toEqual([]);
    expect(await app.query('SELECT type FROM events')).toEqual([]);
  });
});

describe('whatever the routes say of themselves', () => {
  it('an auditor never writes', () => {
    expect(namesOf(writesOf('auditor'))).toEqual([]);
  });

  it('an approver only decides', () => {
    expect(namesOf(writesOf('approver')).sort()).toEqual([
      'POST /v1/approvals/{id}/approve',
      'POST /v1/approvals/{id}/reject',
    ]);
  });

  it('only an admin makes tokens, and an operator approves nothing', () => {
    const rolesOf = (name) => guarded.find((it) => it.name === name).roles;
    expect(rolesOf('POST /v1/tokens')).toEqual(['admin']);
    expect(rolesOf('POST /v1/approvals/{id}/approve')).toEqual(['admin', 'approver']);
  });

  it('no party reaches tokens, approvals, corrections, the bank, the books or the metrics', () => {
    const ofParties = guarded.filter(({ roles }) => roles.includes('lender') || roles.includes('collector'));
    const reserved = /^\/v1\/(tokens|approvals|corrections|bank|accounting|metrics|queues|go-live|runs)\b/;
    expect(namesOf(ofParties.filter(({ path }) => reserved.test(path)))).toEqual([]);
  });

  it('every write takes Idempotency-Key and dryRun', () => {
    const takes = ({ parameters }, name) => parameters.some((parameter) => parameter.name === name);
    expect(namesOf(writesOf('admin').filter((it) => !takes(it, 'dryRun') || !takes(it, 'Idempotency-Key')))).toEqual(
      [],
    );
  });

  it('nothing is open but health, documentation and static files', async () => {
    const isPublic = ({ method, url }) =>
      ['GET', 'HEAD'].includes(method) && /^\/(health\/|docs|openapi\.json$|assets\/|\*?$)/.test(url);
    const others = served.filter((route) => !isPublic(route));
    const open = [];
    for (const { method, url } of others) {
      const { status } = await call(method, url.replace(/:\w+|\*/g, '1'));
      if (status !== 401) open.push(`${method} ${url}: ${status}`);
    }
    expect(others.map(({ url }) => url)).toEqual(expect.arrayContaining(['/v1/me', '/admin/queues/api/queues']));
    expect(open).toEqual([]);
  });

  it('a route that names no role admits nobody, not even an admin', async () => {
    const guard = new AccessGuard(new Reflector(), app.get(Authenticator));
    const request = { headers: { authorization: `Bearer ${await app.tokenFor('admin')}` } };
    const context = new ExecutionContextHost([request, {}], Object, () => undefined);
    await expect(guard.canActivate(context)).rejects.toMatchObject({ code: 'forbidden' });
  });
});
