import { Logger } from '@nestjs/common';
import { CALENDAR_STREAM } from '../../src/calendar/calendar.events.js';
import { EventLog } from '../../src/event-log/event-log.js';
import { createLogger } from '../../src/operations/logger.js';
import { JobRunner, Queues } from '../../src/platform/queues.js';
import { SetClock, startApp } from '../support/app.js';

class Chores extends JobRunner {
  queue = 'chores';

  async process(job) {
    if (job.name === 'break') throw new Error('It broke');
  }
}

let app, stderr;
const logged = () => stderr.mock.calls.map(([line]) => JSON.parse(line));

async function loggedLine(matches) {
  while (!logged().some(matches)) await new Promise((resolve) => setTimeout(resolve, 10));
  return logged().find(matches);
}

beforeAll(async () => {
  stderr = jest.spyOn(process.stderr, 'write').mockImplementation(() => true);
  const clock = new SetClock('2020-01-10T12:00:00Z');
  app = await startApp({ env: { SOUTIEN_LOG_LEVEL: 'info' }, providers: [Chores], clock });
});
afterAll(async () => {
  await app.close();
  stderr.mockRestore();
});

describe('logs', () => {
  it('name the request and its caller, and never a secret', async () => {
    const token = await app.tokenFor('admin');
    const headers = { 'x-request-id': 'trace-1' };
    const answer = await app.request('POST', `/v1/tokens/${token}/revoke?note=private`, { headers });
    expect(await loggedLine((line) => line.requestId === 'trace-1')).toMatchObject({
      level: 'info',
      method: 'POST',
      path: '/v1/tokens/[token]/revoke',
      status: 404,
      caller: 'test-admin',
    });
    expect(answer.headers['x-request-id']).toBe('trace-1');
    expect(JSON.stringify([logged(), answer.body])).not.toMatch(new RegExp(`${token}|private`));
  });

  it('mask the password of a URL that an error quotes', () => {
    new Logger('Test').error('Cannot reach postgres://fund:p@ss@db.example/book', 'a stack');
    expect(logged().at(-1)).toMatchObject({
      level: 'error',
      context: 'Test',
      stack: 'a stack',
      msg: 'Cannot reach postgres://fund:[password]@db.example/book',
    });
  });

  it('give each job its outcome, without its data', async () => {
    const queues = app.get(Queues);
    await queues.get('chores').addBulk(['sweep', 'break'].map((name) => ({ name, data: { note: 'private' } })));
    queues.work(app.get(Chores));
    expect(await loggedLine((line) => line.job === 'sweep')).toMatchObject({ queue: 'chores', outcome: 'completed' });
    expect(await loggedLine((line) => line.job === 'break')).toMatchObject({ outcome: 'failed', cause: 'It broke' });
    expect(JSON.stringify(logged())).not.toContain('private');
  });

  it('refuse an unknown level at the start', () => {
    expect(() => createLogger({ SOUTIEN_LOG_LEVEL: 'loud' }, { quiet: false })).toThrow(/SOUTIEN_LOG_LEVEL must be/);
  });
});

describe('metrics', () => {
  const scrape = async () => (await app.request('GET', '/v1/metrics', { role: 'auditor' })).body.split('\n');

  it('give no lag before the first close', async () => {
    expect((await scrape()).filter((line) => line.startsWith('soutien_calendar_lag_days'))).toEqual([]);
  });

  it('follow requests, the log, the calendar, alerts and queues', async () => {
    const date = '2020-01-06';
    await app.get(EventLog).write({ actor: 'test', cause: 'test' }, (tx) => {
      tx.append([{ stream: CALENDAR_STREAM, version: 1, type: 'calendar.days_closed.v1', date, data: { from: date } }]);
      tx.append(
        [
          ['alert.opened.v1', { key: 'a', kind: 'minimum_level', message: 'Low' }],
          ['alert.opened.v1', { key: 'b', kind: 'minimum_level', message: 'Low' }],
          ['alert.closed.v1', { key: 'a' }],
        ].map(([type, data], index) => ({ stream: 'watched-1', version: index + 1, type, date, data })),
      );
    });
    await app.get(Queues).get('chores').add('later', {}, { delay: 3_600_000 });
    await app.request('GET', '/v1/approvals/AP-0');
    expect(await scrape()).toEqual(
      expect.arrayContaining([
        'soutien_http_request_duration_seconds_count{method="GET",route="/v1/approvals/:id",status="404"} 1',
        'soutien_log_position 4',
        'soutien_alerts_open{kind="minimum_level"} 1',
        // The 7th, 8th and 9th.
        'soutien_calendar_lag_days 3',
        'soutien_live 0',
        'soutien_queue_jobs{queue="chores",state="delayed"} 1',
      ]),
    );
  });
});

describe("the queues' dashboard", () => {
  const visit = (path, cookie, method = 'GET') =>
    app.request(method, `/admin/queues${path}`, { token: null, headers: cookie && { cookie } });
  const openSession = async (name) => (await app.request('POST', '/v1/queues/session', { name })).headers['set-cookie'];

  it.each(['', '/', '/api/queues', '/static/css/any.css'])('is closed at "%s"', async (path) => {
    expect((await visit(path, undefined)).body.status).toBe(401);
    expect((await visit(path, 'soutien_queues=guess')).status).toBe(401);
    expect((await app.request('GET', `/admin/queues${path}`, { role: 'operator' })).status).toBe(403);
  });

  it("opens to an admin's cookie, which opens nothing else and changes nothing", async () => {
    const cookie = await openSession('first-admin');
    expect(cookie).toMatch(/; Path=\/admin\/queues; Max-Age=900; HttpOnly; SameSite=Strict$/);
    expect((await visit('', cookie)).body).toContain('<title>Soutien</title>');
    expect((await visit('/api/queues', cookie)).body.queues).toContainEqual(
      expect.objectContaining({ name: 'chores', readOnlyMode: true }),
    );
    expect((await visit('/api/queues/chores/pause', cookie, 'PUT')).status).toBe(403);
    expect((await app.request('GET', '/v1/me', { token: null, headers: { cookie } })).status).toBe(401);
  });

  it.each([
    ['its time is up', "UPDATE dashboard_sessions SET expires_at = now() - interval '1 s'"],
    ['its token is revoked', "UPDATE access_tokens SET revoked_at = now() WHERE name = 'second-admin'"],
  ])('closes when %s', async (_, change) => {
    const cookie = await openSession('second-admin');
    expect((await visit('', cookie)).status).toBe(200);
    await app.query(change);
    expect((await visit('', cookie)).status).toBe(401);
  });
});

it.each(['/docs', '/v1/me', '/v1/nowhere', '/admin/queues'])('sends security headers with %s', async (path) => {
  const { headers } = await app.request('GET', path, { token: null });
  expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'x-frame-options': 'DENY' });
  expect(headers['content-security-policy']).toContain("default-src 'none';script-src 'self';");
});
