import { Verifier } from '../../src/audit/verification/verifier.js';
import { range } from '../../src/kernel/collections.js';
import { Queues } from '../../src/platform/queues.js';
import { Replica } from '../../src/replica/replica.js';
import { deposit, startTills, until } from '../event-log/support.js';
import { startApp } from '../support/app.js';
import { soutien } from '../support/command.js';
import { createTestDatabase } from '../support/database.js';
import { KurrentDouble } from './kurrent-double.js';

let double, app, replica;

beforeAll(async () => {
  double = await new KurrentDouble().start();
  const timing = { SOUTIEN_REPLICA_INTERVAL_MS: '100', SOUTIEN_REPLICA_TIMEOUT_MS: '2500' };
  app = await startTills({ env: { KURRENTDB_URL: double.url, ...timing } });
  replica = app.get(Replica);
});

afterAll(async () => {
  await app.close();
  double.stop();
});

const health = async () => (await app.request('GET', '/health/ready', { token: null })).body;
const finding = async () => (await app.get(Verifier).verify()).finding;

async function expectEachEventOnce() {
  const hashes = double.userEvents.map(({ metadata }) => JSON.parse(Buffer.from(metadata).toString()).hash);
  expect(hashes).toEqual((await app.stored()).map(({ hash }) => hash));
}

it.each(['drop', 'hang'])('doubles nothing when an append is stored but its answer is lost (%s)', async (fault) => {
  await app.append(range(5).map((n) => deposit(`${fault}${n}`, 1)));
  let appends = 0;
  double.afterAppend = () => (++appends === 3 ? fault : undefined);
  await expect(replica.catchUp()).rejects.toMatchObject({ code: 'replica_unavailable' });
  await replica.catchUp();
  await expectEachEventOnce();
});

it('finds its place behind pages of system events', async () => {
  double.addSystemEvents(70);
  await app.append([deposit('s', 1)]);
  const { body } = await app.request('POST', '/v1/replica/sync');
  expect(body).toMatchObject({ state: 'current', lag: 0 });
  await expectEachEventOnce();
});

it('names an event that was changed in the copy', async () => {
  const event = double.userEvents[3];
  const { data } = event;
  event.data = Buffer.from('{"amount":"7.00"}');
  expect(await finding()).toMatchObject({ code: 'replica_differs', position: 4, stream: 'till-drop3' });
  event.data = data;
  expect(await finding()).toBeUndefined();
});

it('restores only whole writes from a copy that ends inside one', async () => {
  const { length } = double.userEvents;
  await app.append(range(3).map((n) => deposit(`torn${n}`, 1)));
  double.afterAppend = () => (double.userEvents.length === length + 2 ? 'drop' : undefined);
  await expect(replica.catchUp()).rejects.toMatchObject({ code: 'replica_unavailable' });

  const env = { DATABASE_URL: await createTestDatabase(), KURRENTDB_URL: double.url };
  expect(await soutien(['restore', '--from-kurrentdb'], { env })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Restored ${length} events`),
    stderr: expect.stringContaining('left out (2 events)'),
  });
});

it('syncs from the command line', async () => {
  const env = { DATABASE_URL: app.databaseUrl, KURRENTDB_URL: double.url };
  const stdout = `current: copied up to event ${(await app.stored()).length}, 0 to copy.\n`;
  expect(await soutien(['replica', 'sync'], { env })).toMatchObject({ status: 0, stdout });
});

it('goes on writing through an outage, shows the lag in health, and catches up by itself', async () => {
  await app.get(Queues).workAll();
  double.stop();
  await app.append(range(3).map((n) => deposit('outage', n + 1)));
  await until(async () => (await health()).checks.kurrentdb.state === 'unavailable');
  expect(await health()).toMatchObject({ status: 'degraded', checks: { kurrentdb: { ok: false, lag: 3 } } });
  expect(await finding()).toMatchObject({ code: 'replica_unavailable' });

  await double.start();
  await until(async () => (await health()).checks.kurrentdb.state === 'current');
  expect((await health()).checks.kurrentdb).toEqual({ ok: true, state: 'current', lag: 0, lagSeconds: 0 });
  await expectEachEventOnce();
});

it('stops at an event that something else wrote', async () => {
  double.store('till-outage', { type: 'till.deposited.v1' });
  await expect(replica.catchUp()).rejects.toThrow('Soutien did not write: revision 3 of stream till-outage');
  expect(await finding()).toMatchObject({ code: 'replica_differs' });
});

it('is off without KURRENTDB_URL, and refuses another kind of address', async () => {
  const plain = await startApp({ databaseUrl: app.databaseUrl });
  expect((await plain.request('GET', '/v1/replica')).body.state).toBe('off');
  expect((await plain.request('POST', '/v1/replica/sync')).body.code).toBe('replica_off');
  expect((await plain.request('GET', '/health/ready')).body.checks).not.toHaveProperty('kurrentdb');
  await plain.close();
  const wrong = await soutien(['replica', 'status'], {
    env: { DATABASE_URL: app.databaseUrl, KURRENTDB_URL: 'kurrent' },
  });
  expect(wrong).toMatchObject({ status: 1, stderr: expect.stringContaining('KURRENTDB_URL must be') });
});
