import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import pg from 'pg';
import { EventLog } from '../src/event-log/event-log.js';
import { plainDate } from '../src/kernel/dates.js';
import { closedLoop, forMilliseconds, repeat, type Pair } from './measuring.js';
import { withApp, withClient, type Workbench } from './workbench.js';

const MOST_WRITERS = 16;
const EVENTS_A_STREAM = 10;
const EVENT = { type: 'bench.noted.v1', date: plainDate('2001-06-05'), data: { borrower: 1, type: 'certificate' } };

/** What Message DB's installer runs, as far as writing needs. */
const MESSAGE_DB = [
  'schema/message-store',
  'extensions/pgcrypto',
  'tables/messages',
  ...['hash-64', 'acquire-lock', 'category', 'cardinal-id', 'id', 'stream-version', 'write-message'].map(
    (name) => `functions/${name}`,
  ),
  ...['id', 'stream', 'category'].map((name) => `indexes/messages-${name}`),
];

type Append = (writer: number, stream: string, version: number) => Promise<unknown>;

/** Durable single-event appends a second, each with its expected version, against Message DB. */
export function measureAppends(bench: Workbench, repeats: number, duration: number): Promise<Record<1 | 16, Pair[]>> {
  return bench.withDatabase((url) =>
    withApp(url, async (app) => {
      const log = app.get(EventLog);
      const ours = writers((_, stream, version) =>
        log.append({ actor: 'bench', cause: 'bench' }, [{ ...EVENT, stream, version }]),
      );
      const clients = await openMessageDb(url);
      const theirs = writers((writer, stream, version) => writeMessage(clients[writer], stream, version));
      const race = async (count: number): Promise<Pair[]> => {
        await Promise.all([ours(count, duration / 3), theirs(count, duration / 3)]);
        return repeat(repeats, async () => ({
          figure: await ours(count, duration),
          baseline: await theirs(count, duration),
        }));
      };
      try {
        return { 1: await race(1), 16: await race(MOST_WRITERS) };
      } finally {
        await Promise.all(clients.map((client) => client.end()));
      }
    }),
  );
}

/** Each writer has a category of its own, which is Message DB's best layout: it locks by category. */
function writers(append: Append): (count: number, duration: number) => Promise<number> {
  const written = new Map<number, number>();
  const next = (writer: number): Promise<unknown> => {
    const count = written.get(writer) ?? 0;
    written.set(writer, count + 1);
    return append(writer, `writer${writer}-${Math.floor(count / EVENTS_A_STREAM)}`, (count % EVENTS_A_STREAM) + 1);
  };
  return async (count, duration) => (await closedLoop(count, forMilliseconds(duration), next)).perSecond;
}

async function openMessageDb(url: string): Promise<pg.Client[]> {
  const searchPath = 'SET search_path = message_store, public';
  await withClient(url, async (client) => {
    await client.query(searchPath);
    for (const script of MESSAGE_DB) {
      const path = createRequire(import.meta.url).resolve(`@eventide/message-db/database/${script}.sql`);
      await client.query(await readFile(path, 'utf8'));
    }
  });
  return repeat(MOST_WRITERS, async () => {
    const client = new pg.Client(url);
    await client.connect();
    await client.query(searchPath);
    return client;
  });
}

function writeMessage(client: pg.Client | undefined, stream: string, version: number): Promise<unknown> {
  if (!client) throw new RangeError('There are more writers than connections');
  return client.query({
    name: 'write',
    text: 'SELECT write_message($1, $2, $3, $4, NULL, $5)',
    // Its versions start at 0, and it takes the one before.
    values: [randomUUID(), stream, EVENT.type, JSON.stringify(EVENT.data), version - 2],
  });
}
