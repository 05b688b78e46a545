import { hash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import { millisecondsOf } from './measuring.js';
import { withClient } from './workbench.js';

/** COPY of the log's own rows, from a file, into a bare table with the same indexes. */
export function copyMilliseconds(url: string, folder: string): Promise<number> {
  return withClient(url, async (client) => {
    const file = join(folder, 'events.copy');
    await pipeline(client.query(copyTo('COPY events TO STDOUT')), createWriteStream(file));
    await client.query('CREATE TABLE bare (LIKE events INCLUDING INDEXES)');
    await client.query('CHECKPOINT');
    const elapsed = await millisecondsOf(() =>
      pipeline(createReadStream(file), client.query(copyFrom('COPY bare FROM STDIN'))),
    );
    await client.query('DROP TABLE bare');
    await rm(file);
    return elapsed;
  });
}

/** A cursor over the log's rows, with JSON.parse and SHA-256 on each. Every other column stays as text. */
export function scanMilliseconds(url: string): Promise<number> {
  const types = { getTypeParser: () => String };
  return withClient(url, (client) =>
    millisecondsOf(async () => {
      await client.query('BEGIN; DECLARE scan NO SCROLL CURSOR FOR SELECT * FROM events ORDER BY position');
      for (let digest = '', more = true; more;) {
        const { rows } = await client.query<{ data: string }>({ text: 'FETCH 2000 FROM scan', types });
        for (const { data } of rows) if (JSON.parse(data)) digest = hash('sha256', digest + data, 'hex');
        more = rows.length > 0;
      }
      await client.query('COMMIT');
    }),
  );
}
