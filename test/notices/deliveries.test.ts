import { Recovery } from '../../src/audit/archive/recovery.js';
import { scanLog } from '../../src/audit/verification/scan-log.js';
import { GoLive } from '../../src/calendar/go-live.js';
import { Database } from '../../src/database/database.js';
import { EventLog } from '../../src/event-log/event-log.js';
import { Courier } from '../../src/notices/courier.js';
import { DeliveryRunner } from '../../src/notices/delivery.runner.js';
import { Outbox } from '../../src/notices/outbox.js';
import { Queues } from '../../src/platform/queues.js';
import { inventBook } from '../back-office/invented-book.js';
import { SetClock, startApp } from '../support/app.js';
import { runUntil } from '../support/book.js';
import { soutien } from '../support/command.js';
import { allSent, SECRET, SMTP_PASSWORD, startReceivers } from './receivers.js';

const clock = new SetClock('1999-11-10T09:00:00Z');
let app, receivers, env;

beforeAll(async () => {
  receivers = await startReceivers();
  env = { ...receivers.env, SOUTIEN_DELIVERY_TIMEOUT_MS: '3000' };
  app = await startApp({ clock, env });
  await inventBook(app, { south: { email: undefined } });
});
afterAll(async () => {
  await app.close();
  await receivers.close();
});
afterEach(() => {
  receivers.take();
  receivers.answerHook = (response) => response.writeHead(204).end();
  receivers.refuseMail = () => undefined;
});

const list = async (query = '') => (await app.request('GET', `/v1/deliveries?${query}`)).body.items;
const latest = async (channel) => (await list(`channel=${channel}&limit=1`))[0];
const post = (id, verb, options) => app.request('POST', `/v1/deliveries/${id}/${verb}`, options);
const failures = async () => (await app.request('GET', '/v1/worklist?kind=failed_delivery')).body.items;

async function startWorker(worker) {
  const runner = worker.get(DeliveryRunner);
  worker.get(Queues).work(runner);
  await runner.schedule(worker.get(Queues).get(runner.queue));
}

let subjects = 0;
/** Opens alerts in streams of their own, and closes the first `closed` of them. */
function alert(count = 1, { closed = 0 } = {}) {
  const date = clock.today();
  return app.get(EventLog).write({ actor: 'test', cause: 'test' }, (tx) => {
    for (let k = 0; k < count; k++) {
      const stream = `invented-${++subjects}`;
      const data = { key: 'k', kind: 'invented_kind', message: `Look at ${stream}.` };
      tx.append([{ stream, version: 1, type: 'alert.opened.v1', date, data }]);
      if (k < closed) tx.append([{ stream, version: 2, type: 'alert.closed.v1', date, data: { key: 'k' } }]);
    }
  });
}

describe('history', () => {
  it('is not sent before go-live, nor by the run that catches up after it', async () => {
    await runUntil(app, '1999-02-28');
    await alert();
    await app.get(Outbox).catchUp();
    expect(await list()).toEqual([]);

    // Neither collector ever pays. Of 8 calls and 30 surcharges, only the calls due on 31 December are still to come,
    // and only the surcharges that began on 31 October and 1 November are less than a month old.
    await app.submit(GoLive, {});
    await runUntil(app, '1999-11-09');
    await startWorker(app);
    await allSent(app);
    const { hooks, mails } = receivers.take();
    const ofNorth = hooks.filter(({ data }) => data.collectorId === 'NORD');
    expect(ofNorth.map(({ type, data }) => `${type} ${data.callId} ${data.date}`).sort()).toEqual([
      'call.issued 1999-endowment-4 1999-03-01',
      'surcharge.accrued 1999-endowment-1 1999-11-01',
      'surcharge.accrued 1999-endowment-2 1999-10-31',
      'surcharge.accrued 1999-endowment-3 1999-10-31',
    ]);
    expect(hooks.map(({ isSigned }) => isSigned)).toEqual(Array(8).fill(true));
    expect(mails.map(({ to }) => to)).toEqual(Array(4).fill(['tresorerie@nord.example']));
  });
});

describe('a collector with no address', () => {
  it('goes to the worklist, from which a person retries or dismisses its letters', async () => {
    const [call, reminder, ...others] = (await list('status=failed')).reverse();
    expect(call).toMatchObject({ type: 'call.issued', attempts: 1, outcome: 'Collector SUD has no email address.' });
    expect(await failures()).toHaveLength(4);

    const body = { collectorId: 'SUD', name: 'Sud', from: '1999-11-10', weight: '1', email: 'compta@sud.example' };
    const { approvalId } = (await app.request('POST', '/v1/collectors', { role: 'operator', body })).body;
    await app.request('POST', `/v1/approvals/${approvalId}/approve`, { role: 'approver' });
    expect((await post(call.id, 'retry?dryRun=true')).body).toMatchObject({ dryRun: true });
    expect(await failures()).toHaveLength(4);
    expect((await post(call.id, 'retry', { role: 'operator' })).status).toBe(201);

    // The reminder's debt is paid in the meantime.
    await app.record('payments', { reference: 'V', collectorId: 'SUD', date: '1999-11-10', amount: '4000.00' });
    await post(reminder.id, 'retry');
    for (const { id } of others) await post(id, 'dismiss');
    await allSent(app);
    expect(receivers.mails.filter(({ to }) => to[0] === 'compta@sud.example')).toMatchObject([
      { subject: 'Appel de fonds 1999-endowment-4', messageId: `<${call.id}@soutien.example>` },
    ]);
    expect((await list('status=obsolete')).map(({ id }) => id)).toContain(reminder.id);
    expect(await failures()).toEqual([]);
    expect((await post(call.id, 'retry')).body).toMatchObject({ status: 409, code: 'not_failed' });
    expect((await post('msg_none', 'retry')).body).toMatchObject({ status: 404, code: 'unknown_delivery' });
  });
});

describe('alerts', () => {
  it('of one kind and day are one mail but one webhook each, without those already closed', async () => {
    await alert(54, { closed: 2 });
    await allSent(app);
    expect(receivers.hooks).toHaveLength(52);
    expect(receivers.mails).toMatchObject([
      { to: ['gestion@soutien.example'], subject: '[Soutien] invented kind on 1999-11-10: 52 alerts' },
    ]);
    expect(receivers.mails[0].text).toContain('And 2 more.');
  });
});

describe('a receiver in trouble', () => {
  it('gets the same message again until it takes it', async () => {
    receivers.answerHook = (response) => response.writeHead(receivers.hooks.length < 3 ? 503 : 200).end();
    const codes = [451];
    receivers.refuseMail = () => codes.pop();
    await alert();
    await allSent(app);
    const [first, ...again] = receivers.hooks;
    expect(again).toEqual([first, first]);
    expect(await latest('webhook')).toMatchObject({ id: first.id, status: 'delivered', attempts: 3 });
    expect(await latest('email')).toMatchObject({ status: 'delivered', attempts: 2 });
    expect(receivers.mails).toHaveLength(1);
  });

  it('is given up after the last attempt, and its redirect is never followed', async () => {
    receivers.answerHook = (response) => response.writeHead(307, { location: '/elsewhere' }).end();
    await alert();
    await allSent(app);
    expect(receivers.take().hooks.map(({ url }) => url)).toEqual(Array(3).fill('/hooks/private-path'));
    const { id, ...failed } = await latest('webhook');
    expect(failed).toMatchObject({ status: 'failed', outcome: expect.stringContaining('307') });

    const command = await soutien(['deliveries', 'retry', id], { env: { DATABASE_URL: app.databaseUrl } });
    expect(command).toMatchObject({ status: 0, stdout: 'A worker will send it.\n' });
    await allSent(app);
    expect(await latest('webhook')).toMatchObject({ id, status: 'failed', attempts: 6 });
  });

  it('is not asked again once it has said never', async () => {
    receivers.answerHook = (response) => response.writeHead(410).end();
    receivers.refuseMail = () => 550;
    await alert();
    await allSent(app);
    expect(await list('limit=2')).toMatchObject(Array(2).fill({ status: 'failed', attempts: 1 }));
  });

  it('leaves no secret in the log, the deliveries or their list', async () => {
    const stored = await app.query('SELECT to_json(e) FROM events e UNION ALL SELECT to_json(d) FROM deliveries d');
    const everything = JSON.stringify([stored, await list('limit=1000')]);
    for (const secret of [SECRET.slice(6), SMTP_PASSWORD, encodeURIComponent(SMTP_PASSWORD), 'private-path']) {
      expect(everything).not.toContain(secret);
    }
  });
});

describe('with the workers stopped', () => {
  const pending = async () => (await latest('webhook')).id;
  beforeAll(async () => {
    await app.close();
    app = await startApp({ clock, databaseUrl: app.databaseUrl, env: { ...env, SOUTIEN_DELIVERY_TIMEOUT_MS: '1000' } });
  });

  it('an attempt that gets no answer times out, and holds the message against a second worker', async () => {
    await alert();
    await app.get(Outbox).catchUp();
    const id = await pending();
    const arrived = new Promise((resolve) => (receivers.answerHook = resolve));
    const first = app.get(Courier).attempt(id);
    await arrived;
    expect(await app.get(Courier).attempt(id)).toBeUndefined();
    expect(await first).toMatchObject({ id, attempts: 1 });
    expect(receivers.hooks).toHaveLength(1);
    expect((await latest('webhook')).outcome).toBe('The receiver did not answer within 1000 ms.');
  });

  it('Retry-After puts the next attempt off', async () => {
    await alert();
    await app.get(Outbox).catchUp();
    const id = await pending();
    receivers.answerHook = (response) => response.writeHead(429, { 'retry-after': '3600' }).end();
    expect((await app.get(Courier).attempt(id)).delayMs).toBeGreaterThanOrEqual(3_600_000);
    await app.get(Courier).attempt(id);
    expect(receivers.hooks).toHaveLength(1);
    await app.query('UPDATE deliveries SET next_attempt_at = now() WHERE id = $1', [id]);
  });

  it('two workers that start a week later, on an empty queue, send everything once', async () => {
    await alert(10);
    clock.set('1999-11-17T09:00:00Z');
    await app.get(Queues).get('deliveries').obliterate({ force: true });
    const second = await startApp({ clock, env, databaseUrl: app.databaseUrl });
    await Promise.all([startWorker(app), startWorker(second)]);
    await allSent(app);
    await second.close();
    // The two left pending above, and the ten new ones.
    expect(receivers.hooks).toHaveLength(12);
    expect(new Set(receivers.hooks.map(({ id }) => id)).size).toBe(12);
  });
});

describe('a restored book', () => {
  it('sends again only what its last three days recorded, under the same ids', async () => {
    await alert();
    await allSent(app);
    const before = receivers.take();
    const copy = await startApp({ clock, env });
    await startWorker(copy);
    await app.get(Database).snapshot((sql) => copy.get(Recovery).restore(scanLog(sql)));
    await allSent(copy);
    await copy.close();
    expect(before.hooks).toHaveLength(1);
    expect(receivers.take()).toEqual(before);
  });
});
