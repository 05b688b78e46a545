import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { Recovery } from '../../src/audit/archive/recovery.js';
import { Verifier } from '../../src/audit/verification/verifier.js';
import { bookCommand } from '../../src/book/book-command.js';
import { Book } from '../../src/book/book.js';
import { Database } from '../../src/database/database.js';
import { EventLog } from '../../src/event-log/event-log.js';
import { readStored, readStreams, scanStored } from '../../src/event-log/reading.js';
import { resolveViewpoint, viewpointQuerySchema } from '../../src/event-log/viewpoint.js';
import { range } from '../../src/kernel/collections.js';
import { admin, SetClock } from '../support/app.js';
import { deposit, gate, startTills, until } from './support.js';

class Deposit extends bookCommand('deposit', z.object({ till: z.string(), amount: z.string() })) {}

@CommandHandler(Deposit)
class DepositHandler {
  async execute({ input, tx }) {
    const { length } = await readStreams(tx, [`till-${input.till}`]);
    tx.append([deposit(input.till, length + 1, input.amount)]);
  }
}

const clock = new SetClock('2024-06-30T10:00:00Z');
let app;
let other;

beforeAll(async () => {
  app = await startTills({ clock, providers: [DepositHandler] });
  other = await startTills({ clock, databaseUrl: app.databaseUrl, env: { SOUTIEN_WRITE_WAIT_MS: '60000' } });
});
afterEach(async () => expect((await app.get(Verifier).verify()).finding).toBeUndefined());
afterAll(() => Promise.all([app.close(), other.close()]));

const eventsOf = (...tills) =>
  readStreams(
    app.get(Database),
    tills.map((till) => `till-${till}`),
  );
const outcomes = async (writes) => (await Promise.allSettled(writes)).map(({ status }) => status);
const waitingForLock = async () =>
  (
    await app.query(`SELECT 1 FROM pg_locks JOIN pg_database ON pg_database.oid = database
      WHERE locktype = 'advisory' AND NOT granted AND datname = current_database()`)
  ).length;

describe('bulk work', () => {
  const origin = { actor: 'test', cause: 'test', patient: true };
  const batchFor = (till) => range(500).map((rank) => deposit(till, rank + 1));
  const count = (tx, streams, till) =>
    tx.lookUp(new Set(streams), async (sql) => (await readStreams(sql, [`till-${till}`])).length);

  it('reads the pending events of the streams that it names', async () => {
    const seen = await app.get(EventLog).write(origin, (tx) => {
      tx.append(batchFor('bulk'));
      return count(tx, ['till-bulk'], 'bulk');
    });
    expect(seen).toBe(500);
  });

  it('leaves nothing if it fails while a batch is being sent', async () => {
    const failing = app.get(EventLog).write(origin, async (tx) => {
      tx.append(batchFor('failed'));
      await count(tx, ['till-other'], 'other');
      throw new Error('Invented failure');
    });
    await expect(failing).rejects.toThrow('Invented failure');
    await app.append([deposit('after', 1)]);
    expect(await eventsOf('failed')).toEqual([]);
  });
});

describe('expected versions', () => {
  beforeAll(() => app.append([deposit('v', 1), deposit('v', 2)]));

  it.each([
    ['stale', [2], 'is at version 2, not 1'],
    ['for a new stream', [1], 'is at version 2, not 0'],
    ['ahead', [4], 'is at version 2, not 3'],
    ['with a gap inside', [3, 5], 'is at version 3, not 4'],
  ])('refuses an append that is %s', async (_, versions, message) => {
    await expect(app.append(versions.map((version) => deposit('v', version)))).rejects.toMatchObject({
      code: 'version_conflict',
      message: expect.stringContaining(message),
    });
    expect(await eventsOf('v')).toHaveLength(2);
  });

  it('lets one of many racing writers win', async () => {
    const results = await outcomes(range(10).map((n) => (n % 2 ? app : other).append([deposit('race', 1)])));
    expect(results.filter((status) => status === 'fulfilled')).toHaveLength(1);
  });
});

describe('atomicity', () => {
  it('keeps nothing in any stream when one conflicts', async () => {
    await expect(app.append([deposit('x', 1), deposit('y', 2)])).rejects.toMatchObject({ code: 'version_conflict' });
    expect(await eventsOf('x', 'y')).toEqual([]);
  });

  it('keeps no event whose projection fails', async () => {
    await expect(app.append([deposit('x', 1), deposit('y', 1, 'no amount')])).rejects.toThrow('numeric');
    expect(await eventsOf('x', 'y')).toEqual([]);
  });

  it('lets a dry run read its own writes, and keeps none', async () => {
    const seen = await app.write(
      (tx) => {
        tx.append([deposit('x', 1, '4.00')]);
        return tx.query(`SELECT total FROM tills WHERE stream = 'till-x'`);
      },
      { dryRun: true },
    );
    expect(seen).toEqual([{ total: '4.00' }]);
    expect(await eventsOf('x')).toEqual([]);
  });

  it('never acknowledges work that swallowed an SQL error', async () => {
    const careless = async (tx) => {
      tx.append([deposit('x', 1)]);
      await tx.query('SELECT 1 / 0').catch(() => undefined);
    };
    expect(await outcomes(range(3).map(() => app.write(careless)))).toEqual(['rejected', 'rejected', 'rejected']);
    expect(await eventsOf('x')).toEqual([]);
  });

  it.each([
    ['a date that PostgreSQL would reformat', { date: '2001-6-3' }],
    ['half a surrogate pair', { stream: 'till-\ud83d' }],
    ['a float', { data: { amount: 0.1 } }],
  ])('refuses %s', (_, change) =>
    expect(app.append([{ ...deposit('x', 1), ...change }])).rejects.toThrow('cannot enter the log'),
  );
});

describe('concurrency', () => {
  it('gives gapless positions across processes, and a follower sees each event once', async () => {
    let writing = true;
    const seen = [];
    const following = (async () => {
      for (let last = false; !last;) {
        last = !writing;
        for await (const batch of scanStored(app.get(Database), seen.at(-1) ?? 0)) {
          seen.push(...batch.map(({ position }) => position));
        }
      }
    })();
    await Promise.all(range(120).map((n) => (n % 2 ? app : other).append([deposit(`c${n}`, 1), deposit(`d${n}`, 1)])));
    writing = false;
    await following;
    expect(seen).toEqual(range((await app.stored()).length).map((index) => index + 1));
    expect(await eventsOf(...range(120).map((n) => `c${n}`))).toHaveLength(120);
  });

  it('commits a group together, without its failing and dry members', async () => {
    const transactionOf = async (tx, events) => {
      tx.append(events);
      return (await tx.query('SELECT txid_current() AS id'))[0].id;
    };
    const [, first, thrown, conflict, broken, dry, last] = await Promise.allSettled([
      app.write(() => undefined),
      app.write((tx) => transactionOf(tx, [deposit('g', 1, '1.00')])),
      app.write((tx) => transactionOf(tx, [deposit('g', 2, '20.00')]).then(() => Promise.reject(new Error('no')))),
      app.write((tx) => transactionOf(tx, [deposit('g', 1, '300.00')])),
      app.write((tx) => transactionOf(tx, [deposit('g', 2, 'no amount')])),
      app.write((tx) => transactionOf(tx, [deposit('g', 2, '4000.00')]), { dryRun: true }),
      app.write((tx) => transactionOf(tx, [deposit('g', 2, '50000.00')])),
    ]);
    expect([thrown.reason.message, conflict.reason.code, broken.status]).toEqual([
      'no',
      'version_conflict',
      'rejected',
    ]);
    expect([dry.value, last.value]).toEqual([first.value, expect.any(Number)]);
    expect(last.value).toBe(first.value);
    expect((await eventsOf('g')).map(({ data }) => data.amount)).toEqual(['1.00', '50000.00']);
  });

  it('answers "busy" when long work holds the book', async () => {
    const [held, release] = [gate(), gate()];
    const long = other.write(() => (held.open(), release.opened), { patient: true });
    await held.opened;
    await expect(app.append([deposit('busy', 1)])).rejects.toMatchObject({ code: 'busy' });
    release.open();
    await long;
    expect(await eventsOf('busy')).toEqual([]);
  });
});

describe('storage', () => {
  it.each([`UPDATE events SET actor = 'x'`, 'DELETE FROM events WHERE position = 1', 'TRUNCATE events'])(
    'refuses %s',
    (statement) => expect(app.query(statement)).rejects.toThrow('append-only'),
  );

  it.each([3, 80])('gives back awkward text unchanged, in a batch of %i', async (size) => {
    const text = 'Crédit "Œuvre"\t\\N\r\n\\.\u2028😀';
    const events = range(size).map((n) => ({
      ...deposit(`${text}${size}`, n + 1),
      data: { amount: '1', text, nul: '\0' },
    }));
    await app.append(events, { actor: text, cause: text });
    expect(await eventsOf(`${text}${size}`)).toMatchObject(events.map((event) => ({ ...event, actor: text })));
  });

  it('never lets recorded times go back with the clock', async () => {
    clock.set('2020-01-01T00:00:00Z');
    await app.append([deposit('clock', 1)]);
    expect((await eventsOf('clock'))[0].recordedAt).toBe('2024-06-30T10:00:00.000Z');
  });
});

describe('hard cases', () => {
  it('one append is held open while a later one commits; a third rolls back', async () => {
    const before = (await app.stored()).length;
    const [held, release] = [gate(), gate()];
    const first = app.write(async (tx) => {
      tx.append([deposit('held', 1)]);
      await tx.flush();
      held.open();
      await release.opened;
    });
    await held.opened;
    const later = other.append([deposit('later', 1)]);
    const failing = async (tx) => {
      tx.append([deposit('undone', 1)]);
      await tx.flush();
      throw new Error('rolled back');
    };
    const results = outcomes([first, later, other.write(failing, { patient: true })]);
    await until(async () => (await waitingForLock()) === 2);

    expect(await readStored(other.get(Database), before, 10)).toEqual([]);
    expect((await other.get(Verifier).verify()).position).toBe(before);

    release.open();
    expect(await results).toEqual(['fulfilled', 'fulfilled', 'rejected']);
    expect((await app.tills()).filter(({ stream }) => /held|later|undone/.test(stream))).toEqual([
      { stream: 'till-held', total: '1.00', trail: `${before + 1}` },
      { stream: 'till-later', total: '1.00', trail: `${before + 2}` },
    ]);
  });

  it("the log's rows are physically reordered", async () => {
    const [events, tills, stream] = [await app.stored(), await app.tills(), await eventsOf('g', 'v')];
    await app.query('CREATE INDEX by_hash ON events (hash); CLUSTER events USING by_hash; DROP INDEX by_hash');
    const onDisk = await app.query('SELECT position FROM events ORDER BY ctid');
    expect(onDisk.map(({ position }) => position)).not.toEqual(events.map(({ position }) => position));

    await app.get(Recovery).rebuild();
    expect([await app.stored(), await app.tills(), await eventsOf('g', 'v')]).toEqual([events, tills, stream]);
  });

  it('an idempotency key is reused with another body', async () => {
    const submit = (amount) =>
      app.get(Book).submit(Deposit, { till: 'key', amount }, { caller: admin, idempotencyKey: 'k1' });
    const [first, again] = await Promise.all([submit('68000000.07'), submit('68000000.07')]);
    expect(again).toEqual(first);
    await expect(submit('2.00')).rejects.toMatchObject({ code: 'idempotency_key_reused', kind: 'invalid' });
    expect((await eventsOf('key')).map(({ data }) => data.amount)).toEqual(['68000000.07']);
  });

  it('a point in history is given with a UTC offset', async () => {
    for (const [index, time] of ['15:59:59.999', '16:00:00.000', '16:00:00.001'].entries()) {
      clock.set(`2024-07-01T${time}Z`);
      await app.append([deposit('time', index + 1)]);
    }
    const positionAt = async (knownAt) =>
      (await resolveViewpoint(app.get(Database), viewpointQuerySchema.parse({ knownAt }))).knownAt;
    const { position } = (await eventsOf('time'))[1];
    for (const time of ['16:00:00Z', '18:00:00+02:00', '18:00:00 02:00', '11:30-04:30']) {
      expect(await positionAt(`2024-07-01T${time}`)).toBe(position);
    }
    expect(await positionAt('1999-01-01T00:00:00Z')).toBe(0);
    expect(() => viewpointQuerySchema.parse({ knownAt: '2024-07-01T16:00:00' })).toThrow('with its offset');
  });
});
