import { getOrAdd } from '../../kernel/collections.js';
import { badFile, LIMITS, overLimit } from '../limits.js';
import { JsonCursor } from './json-cursor.js';
import { isBlank, textOf, type Cell, type RawRow, type Sheet } from './sheet.js';
import { readText } from './text.js';

const BATCH = 2000;

interface JsonRow {
  /** The key of the list that holds it, in a file such as `{ "loans": [...] }`. */
  readonly list: string | undefined;
  readonly line: number;
  readonly members: Map<string, Cell>;
  /** Set for what stands beside the lists, which is read like a title. */
  readonly envelope?: boolean;
}

/** A list of objects, JSON Lines, or an object of lists: one sheet for each list, headed by all the keys that it uses. */
export async function jsonSheets(path: string, encoding: string): Promise<Sheet[]> {
  const lists = new Map<string | undefined, Set<string>>();
  let title = '';
  for await (const batch of jsonRows(path, encoding)) {
    for (const { list, line, members, envelope } of batch) {
      if (envelope) {
        title ||= [...members.values()].map(textOf).join(' ');
        continue;
      }
      const keys = getOrAdd(lists, list, () => new Set());
      for (const key of members.keys()) keys.add(key);
      if (keys.size > LIMITS.columns) throw overLimit('The file', `${LIMITS.columns} different keys`, line);
      if (lists.size > LIMITS.sheets) throw overLimit('The file', `${LIMITS.sheets} lists`, line);
    }
  }
  return [...lists].map(([name, keys]): Sheet => {
    const header = [...keys];
    return {
      format: 'json',
      name,
      encoding,
      async *rows() {
        yield [[title], header].filter((cells) => !cells.every(isBlank)).map((cells) => ({ line: 0, cells }));
        for await (const batch of jsonRows(path, encoding)) {
          yield batch
            .filter(({ list, envelope }) => list === name && !envelope)
            .map(({ line, members }): RawRow => ({ line, cells: header.map((key) => members.get(key) ?? '') }))
            .filter(({ cells }) => !cells.every(isBlank));
        }
      },
    };
  });
}

async function* jsonRows(path: string, encoding: string): AsyncGenerator<JsonRow[]> {
  const chunks = readText(path, encoding);
  const cursor = new JsonCursor(chunks);
  const batch: JsonRow[] = [];

  async function* list(name: string | undefined): AsyncGenerator<JsonRow[]> {
    cursor.expect('[');
    for (let first = true; cursor.more(']', first); first = false) {
      if (cursor.peek() !== '{') throw cursor.unexpected('a row, as an object,');
      const row: JsonRow = { list: name, line: cursor.line, members: new Map() };
      cursor.expect('{');
      for (let start = true; cursor.more('}', start); start = false) addMember(row, cursor.key(), cursor.value(2));
      if (batch.push(row) >= BATCH) yield batch.splice(0);
      if (cursor.hungry) await cursor.fill();
    }
  }

  /** Only a file's first value may be an envelope: in JSON Lines, a list inside a row is a cell. */
  async function* object(mayBeEnvelope: boolean): AsyncGenerator<JsonRow[]> {
    const row: JsonRow = { list: undefined, line: cursor.line, members: new Map() };
    let envelope = false;
    cursor.expect('{');
    for (let first = true; cursor.more('}', first); first = false) {
      const key = cursor.key();
      if (mayBeEnvelope && cursor.atListOfObjects()) {
        envelope = true;
        yield* list(key);
      } else addMember(row, key, cursor.value(1));
    }
    if (envelope && cursor.peek() !== undefined) {
      throw badFile('invalid_json', 'This row holds a list of objects. Rows must be flat.', row.line);
    }
    if (batch.push({ ...row, envelope }) >= BATCH) yield batch.splice(0);
  }

  try {
    await cursor.fill();
    for (let first = true; cursor.peek() !== undefined; first = false) {
      yield* cursor.peek() === '[' ? list(undefined) : object(first);
      await cursor.fill();
    }
    yield batch;
  } finally {
    await chunks.return();
  }
}

function addMember({ members, line }: JsonRow, key: string, value: Cell): void {
  if (members.has(key)) throw badFile('duplicate_column', `The key ${JSON.stringify(key)} appears twice.`, line);
  members.set(key, value);
}
