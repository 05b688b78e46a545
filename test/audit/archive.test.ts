import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { readExport } from '../../src/audit/archive/export-format.js';
import { exportText, exportToFile } from '../../src/audit/archive/export-log.js';
import { Recovery } from '../../src/audit/archive/recovery.js';
import { Seals } from '../../src/audit/seals/seals.js';
import { Verifier } from '../../src/audit/verification/verifier.js';
import { Database } from '../../src/database/database.js';
import { readHead } from '../../src/event-log/event-table.js';
import { range } from '../../src/kernel/collections.js';
import { deposit, startTills, until } from '../event-log/support.js';
import { soutien } from '../support/command.js';
import { createTestDatabase } from '../support/database.js';
import { edit, readEvents, rechain, scratch, sealYear, writeEvents } from './support.js';

const path = scratch();
const NAME = 'Crédit immobilier de l’Yonne — Œuvre «été» e\u0301 \u2028 😀';
let app, empty, events;

// Long enough for several batches, and for characters to straddle the chunks in which a file is read.
beforeAll(async () => {
  [app, empty] = [await startTills({ workers: true }), await startTills()];
  const named = (n) => ({ ...deposit(NAME, n + 1), data: { amount: '68000000.07', name: NAME } });
  await app.append(range(4500).map(named), { actor: 'Hélène' });
  await sealYear(app, 2001);
  await exportToFile(app.get(Database), path('book.jsonl'));
  events = readEvents(path('book.jsonl'));
});
afterAll(() => Promise.all([app.close(), empty.close()]));

describe('export', () => {
  it('writes lines whose hash follows from the recipe, and from their bytes alone', () => {
    expect(rechain(events)).toEqual(events);
    const [line] = readFileSync(path('book.jsonl'), 'utf8').split('\n');
    const digest = createHash('sha256').update(`{${line.slice(75)}`);
    expect(digest.digest('hex')).toBe(line.slice(9, 73));
  });

  it('is the same through the API, for staff only', async () => {
    const { bytes, headers } = await app.nest
      .inject({ url: '/v1/export', headers: { authorization: `Bearer ${await app.tokenFor('auditor')}` } })
      .then((response) => ({ bytes: response.rawPayload, headers: response.headers }));
    expect(bytes.equals(readFileSync(path('book.jsonl')))).toBe(true);
    expect(headers).toMatchObject({ 'soutien-position': '4501', 'soutien-hash': events.at(-1).hash });
    expect((await app.request('GET', '/v1/export', { role: 'lender', party: 'B1' })).status).toBe(403);
  });

  it('ends at the head that it started from, while writes go on', async () => {
    let [text, version] = ['', 0];
    for await (const part of exportText(app.get(Database), await readHead(app.get(Database)))) {
      text += part;
      await app.append([deposit('meanwhile', ++version)]);
    }
    expect(text).toBe(readFileSync(path('book.jsonl'), 'utf8'));
  });

  it('replaces an earlier backup, but not one that holds other events', async () => {
    writeEvents(path('nightly.jsonl'), events);
    const { position } = await exportToFile(app.get(Database), path('nightly.jsonl'));
    await expect(exportToFile(empty.get(Database), path('nightly.jsonl'))).rejects.toThrow('--force');
    expect(readEvents(path('nightly.jsonl'))).toHaveLength(position);
    await exportToFile(empty.get(Database), path('nightly.jsonl'), { force: true });
    expect(readFileSync(path('nightly.jsonl'), 'utf8')).toBe('');
  });

  it('leaves the old file and nothing else when it fails midway', async () => {
    writeFileSync(path('kept.jsonl'), 'before');
    let queries = 0;
    const failing = { query: (...args) => (++queries > 2 ? Promise.reject(new Error('lost')) : app.query(...args)) };
    await expect(exportToFile(failing, path('kept.jsonl'))).rejects.toThrow('lost');
    expect(readFileSync(path('kept.jsonl'), 'utf8')).toBe('before');
    expect(readdirSync(path()).filter((name) => name.startsWith('kept'))).toEqual(['kept.jsonl']);
    await expect(exportToFile(app.get(Database), path())).rejects.toThrow('not a regular file');
  });
});

describe('restore', () => {
  const restore = (file, options) => empty.get(Recovery).restore(readExport(file), options);

  it('keeps nothing of a broken, cut, empty or missing file, nor of a dry run', async () => {
    const changed = writeEvents(path('changed.jsonl'), edit(events, 4400, { date: '2001-06-29' }));
    await expect(restore(changed)).rejects.toThrow(/line 4400.*Nothing was restored/s);
    const cut = writeEvents(path('cut.jsonl'), events.slice(0, 10));
    await expect(restore(cut, { seals: await app.get(Seals).list() })).rejects.toMatchObject({ code: 'history_cut' });
    await expect(restore(writeEvents(path('none.jsonl'), []))).rejects.toMatchObject({ code: 'empty_export' });
    await expect(restore(path('missing.jsonl'))).rejects.toMatchObject({ code: 'unreadable_file' });
    expect(await restore(cut, { dryRun: true })).toMatchObject({ position: 10 });
    expect([await empty.stored(), await empty.tills()]).toEqual([[], []]);
  });

  it('accented names are exported and restored', async () => {
    await exportToFile(app.get(Database), path('now.jsonl'));
    await restore(path('now.jsonl'));
    expect([await empty.stored(), await empty.tills()]).toEqual([await app.stored(), await app.tills()]);
    await empty.append([deposit(NAME, 4501)]);
    expect(await empty.get(Verifier).verify()).toMatchObject({ ok: true, position: (await app.stored()).length + 1 });
  });

  it('refuses a book that is not empty', () =>
    expect(restore(path('book.jsonl'))).rejects.toMatchObject({ code: 'book_not_empty' }));

  it('gives the same bytes back through the command line', async () => {
    const env = { DATABASE_URL: await createTestDatabase() };
    expect((await soutien(['restore', path('book.jsonl')], { env })).stdout).toContain('Restored 4501 events');
    const [exported, misused] = await Promise.all([soutien(['export', '-'], { env }), soutien(['restore'], { env })]);
    expect(exported.stdout === readFileSync(path('book.jsonl'), 'utf8')).toBe(true);
    expect(misused.status).toBe(2);
  });
});

describe('rebuild', () => {
  it('shows readers the old rows until it commits, and loses no write that comes meanwhile', async () => {
    const before = await app.tills();
    let write;
    const onProgress = async () => {
      write ??= app.append([deposit('waiting', 1)], { patient: true });
      expect(await app.tills()).toEqual(before);
    };
    await app.get(Recovery).rebuild({ onProgress });
    await write;
    expect(await app.tills()).toHaveLength(before.length + 1);
    expect((await app.get(Verifier).verify()).ok).toBe(true);
  });

  it('runs as a job for an admin, and honours a dry run', async () => {
    const before = await app.tills();
    const rebuild = async (query) => {
      const { id } = (await app.request('POST', `/v1/rebuilds${query}`)).body;
      await until(async () => (await app.request('GET', `/v1/rebuilds/${id}`)).body.status === 'done');
      return app.tills();
    };
    await app.query('DELETE FROM tills');
    expect((await app.request('POST', '/v1/rebuilds', { role: 'auditor' })).status).toBe(403);
    expect(await rebuild('?dryRun=true')).toEqual([]);
    expect(await rebuild('')).toEqual(before);
  });
});
