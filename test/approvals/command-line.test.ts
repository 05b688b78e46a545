import { CALENDAR_STREAM } from '../../src/calendar/calendar.events.js';
import { EventLog } from '../../src/event-log/event-log.js';
import { startApp } from '../support/app.js';
import { soutien } from '../support/command.js';

let app, id;
const run = (args, env = {}) => soutien(args, { env: { DATABASE_URL: app.databaseUrl, ...env } });

beforeAll(async () => {
  app = await startApp();
  const wentLive = { stream: CALENDAR_STREAM, version: 1, type: 'calendar.went_live.v1', date: '2020-01-01', data: {} };
  await app.get(EventLog).write({ actor: 'test', cause: 'test' }, (tx) => tx.append([wentLive]));
  const row = { collectorId: 'C1', name: 'Invented collector', from: '2020-01-01', weight: '1' };
  ({ approvalId: id } = await app.record('collectors', row));
});
afterAll(() => app.close());

it('creates a token, approves with it and not without, and revokes it', async () => {
  const created = await run(['token', 'create', '--role', 'approver', '--name', 'checker']);
  expect(created).toMatchObject({ status: 0, stdout: expect.stringMatching(/^soutien_[\w-]{43}\n$/) });
  const SOUTIEN_TOKEN = created.stdout.trim();

  expect((await run(['approvals', 'show', id])).stdout).toMatch(/would book now: \d+\n.*collector-C1/);
  expect(await run(['approvals', 'approve', id])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Set SOUTIEN_TOKEN'),
  });
  expect(await run(['approvals', 'approve', id], { SOUTIEN_TOKEN })).toMatchObject({ status: 0 });
  expect((await app.request('GET', `/v1/approvals/${id}`)).body).toMatchObject({ decidedBy: 'checker' });

  expect((await run(['token', 'revoke', /Token (\w+)/.exec(created.stderr)[1]])).status).toBe(0);
  expect((await app.request('GET', '/v1/me', { token: SOUTIEN_TOKEN })).status).toBe(401);
});

it('names the flag that a lender token lacks', async () => {
  expect(await run(['token', 'create', '--role', 'lender', '--name', 'feed'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('--party is required'),
  });
});
