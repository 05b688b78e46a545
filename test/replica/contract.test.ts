import { KurrentDBClient } from '@kurrent/kurrentdb-client';
import { Recovery } from '../../src/audit/archive/recovery.js';
import { Verifier } from '../../src/audit/verification/verifier.js';
import { range } from '../../src/kernel/collections.js';
import { Replica } from '../../src/replica/replica.js';
import { deposit, startTills } from '../event-log/support.js';
import { KurrentDouble } from './kurrent-double.js';

const realUrl = process.env.KURRENTDB_URL;

// One story, told in order: a server keeps what it is given.
describe(`the contract with ${realUrl ? 'the server at KURRENTDB_URL' : 'the KurrentDB test double'}`, () => {
  let double, env, app, replica, client;

  beforeAll(async () => {
    double = realUrl ? undefined : await new KurrentDouble().start();
    env = { KURRENTDB_URL: realUrl || double.url };
    app = await startTills({ env });
    replica = app.get(Replica);
    client = KurrentDBClient.connectionString(env.KURRENTDB_URL);
    if (await replica.copy.last()) throw new Error('This suite writes invented events: it needs an empty server.');
  });

  afterAll(async () => {
    await Promise.all([app.close(), client.dispose()]);
    double?.stop();
  });

  const copied = async () => {
    const events = [];
    for await (const batch of replica.copy.read()) events.push(...batch);
    return events;
  };

  it('copies to the same streams, with the same ids, types and data', async () => {
    const accented = { ...deposit('Crédit Œ', 1), data: { amount: '68000000.07', 10: 'é', 9: [null, true] } };
    await app.append([deposit('a', 1), deposit('a', 2), accented, deposit('a', 3)], { actor: 'Hélène' });
    expect(await replica.catchUp()).toBe(true);

    const { items } = (await app.request('GET', '/v1/events?stream=till-a')).body;
    const inKurrent = [];
    for await (const { event } of client.readStream('till-a')) inKurrent.push(event);
    expect(inKurrent.map(({ id, type, data, revision }) => [id, type, data, Number(revision) + 1])).toEqual(
      items.map(({ id, type, data, version }) => [id, type, data, version]),
    );
    expect(await copied()).toEqual(await app.stored());
  });

  it('acknowledges a repeated append without writing it again', async () => {
    const [first, second] = await app.stored();
    expect(await replica.copy.append([first, second])).toBe(true);
    expect(await copied()).toHaveLength(4);
  });

  it('refuses an append that is not where the stream is', async () => {
    const [first, , , last] = await app.stored();
    const stranger = { ...first, hash: 'a'.repeat(64) };
    expect(await replica.copy.append([stranger])).toBe(false);
    expect(await replica.copy.append([{ ...stranger, version: 9 }])).toBe(false);
    expect(await replica.copy.append([last, { ...stranger, version: 4 }])).toBe(false);
    expect(await copied()).toHaveLength(4);
  });

  it('copies once and in order from two processes, across pages and beyond the size of one append', async () => {
    const other = await startTills({ env, databaseUrl: app.databaseUrl });
    const large = (n) => ({ ...deposit('large', n + 1), data: { amount: '1.00', note: 'é'.repeat(60_000) } });
    await app.append([
      ...range(1100).map((n) => deposit(`p${Math.floor(n / 20)}`, (n % 20) + 1)),
      ...range(12).map(large),
    ]);
    await Promise.all([replica.catchUp(), other.get(Replica).catchUp()]);
    await other.close();
    expect(await copied()).toEqual(await app.stored());
  });

  it('verifies both copies, and tolerates a lag', async () => {
    await app.append([deposit('a', 4)]);
    const { ok, checks } = await app.get(Verifier).verify();
    expect(ok).toBe(true);
    expect(checks.at(-1)).toMatchObject({ check: 'replica', detail: '1116 events the same in KurrentDB, 1 to copy.' });
    await replica.catchUp();
  });

  it('leaves the copy alone when the book is lost, restores from it, and goes on copying', async () => {
    const restored = await startTills({ env });
    try {
      await expect(restored.get(Replica).catchUp()).rejects.toThrow('beyond the end of this book');
      expect((await restored.get(Verifier).verify()).finding).toMatchObject({ code: 'replica_ahead', position: 1 });

      await restored.get(Recovery).restore(restored.get(Replica).copy.readWholeWrites());
      expect([await restored.stored(), await restored.tills()]).toEqual([await app.stored(), await app.tills()]);
      await restored.append([deposit('a', 5)]);
      await restored.get(Replica).catchUp();
      expect(await copied()).toEqual(await restored.stored());
    } finally {
      await restored.close();
    }
  });

  it('stops copying a history that has forked, and names the fork', async () => {
    await app.append([deposit('b', 1)]);
    await expect(replica.catchUp()).rejects.toThrow('another history');
    expect((await replica.status()).state).toBe('diverged');
    expect((await app.get(Verifier).verify()).finding).toMatchObject({ code: 'replica_differs', position: 1118 });
  });
});
