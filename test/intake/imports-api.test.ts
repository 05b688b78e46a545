import { setTimeout as pause } from 'node:timers/promises';
import { describeApi } from '../../src/http/server.js';
import { ImportRunner } from '../../src/intake/jobs/import-runner.js';
import { ImportStore } from '../../src/intake/jobs/import-store.js';
import { readTable } from '../../src/intake/read-table.js';
import { range } from '../../src/kernel/collections.js';
import { SetClock, startApp } from '../support/app.js';
import { fileOf } from './files.js';
import { Appraisals, APPRAISALS, Crates, CRATES } from './test-kinds.js';

const providers = [Crates, Appraisals];
const SWEEP = { name: 'sweep', attemptsMade: 0 };
const clock = new SetClock('2024-01-15T10:00:00Z');

/** `api` takes no jobs: `worker` stands for another process. */
let api, worker;
beforeAll(async () => {
  api = await startApp({ providers, clock });
  worker = await startApp({ providers, clock, databaseUrl: api.databaseUrl, workers: true });
});
afterAll(async () => {
  await worker.close();
  await api.close();
});

const crate = (id, keeper = 'BANK-A') => `crate_id,keeper,worth\n${id},${keeper},1\n`;
const post = (body, query = '', { headers, ...as } = {}) =>
  api.request('POST', `/v1/imports${query}`, { body, headers: { 'content-type': 'text/csv', ...headers }, ...as });

async function multipart(entries) {
  const form = new FormData();
  for (const [name, content] of Object.entries(entries)) {
    if (name.includes('.')) form.append('files', new Blob([content]), name);
    else form.append(name, content);
  }
  const encoded = new Response(form);
  return [
    Buffer.from(await encoded.arrayBuffer()),
    '',
    { headers: { 'content-type': encoded.headers.get('content-type') } },
  ];
}

async function ended(sent) {
  const { status, headers } = await sent;
  expect(status).toBe(202);
  for (;;) {
    const { body } = await api.request('GET', headers.location);
    if (body.finishedAt) return body;
    await pause(20);
  }
}

describe('POST /v1/imports', () => {
  it('takes several files, has another process import them, and then deletes them', async () => {
    const job = await ended(post(...(await multipart({ 'évaluations.csv': APPRAISALS, 'crates.csv': CRATES }))));
    expect(job).toMatchObject({
      status: 'done',
      submittedBy: 'test-admin',
      files: [{ name: 'évaluations.csv', bytes: APPRAISALS.length }, { name: 'crates.csv' }],
      summary: { status: 'recorded', events: 5 },
    });
    expect(await api.query('SELECT FROM import_chunks')).toEqual([]);
    expect(await api.query('SELECT FROM events WHERE cause = $1', [`import:${job.id}`])).toHaveLength(5);
  });

  it.each(['application/json', 'application/x-www-form-urlencoded', 'text/plain', 'application/octet-stream'])(
    'takes a raw body sent as %s, with options and a dry run',
    async (type) => {
      const body = '{"box":"D1","holder":"A","worth":"1.000"}\n{"box":"D2","holder":"A","worth":2}';
      const query = '?dryRun=true&locale=fr&map=box=crate_id&map=holder=keeper';
      const job = await ended(post(body, query, { headers: { 'content-type': type } }));
      expect(job.summary.tables[0].sample.map(({ worth }) => worth)).toEqual(['1000.00', '2.00']);
      expect(await api.query(`SELECT FROM events WHERE stream = 'crate-D1'`)).toEqual([]);
    },
  );

  it('carries a file of several chunks whole', async () => {
    const rows = range(90).map((n) => `L${n},A,1,${'x'.repeat(30_000)}`);
    const job = await ended(post(`crate_id,keeper,worth,note\n${rows.join('\n')}`, '?dryRun=true'));
    expect(job.summary.kinds).toMatchObject([{ recorded: 90 }]);
  });

  it('lists every bad row, by pages and as a file', async () => {
    const job = await ended(post(`crate_id,keeper,worth\n${'B,A,=1\0\n'.repeat(1200)}`, '?name=a.csv&encoding=utf8'));
    expect(job).toMatchObject({ status: 'refused', error: { code: 'import_refused' }, problemCount: 1200 });
    expect(job.problems[0]).toMatchObject({ file: 'a.csv', line: 2, column: 'worth', code: 'invalid_number' });
    const { body: rest } = await api.request('GET', `/v1/imports/${job.id}/problems?cursor=1000&limit=1000`);
    expect(rest.items.map(({ line }) => line)).toEqual(range(200).map((n) => 1002 + n));
    const { body: file } = await api.request('GET', `/v1/imports/${job.id}/rejects`);
    expect(file.trim().split('\n')).toHaveLength(1201);
    expect(file).toContain("B,A,'=1");
  });

  it('gives the first job again for the same key and files, and refuses other files', async () => {
    const key = { headers: { 'idempotency-key': 'k1' } };
    const [first, second] = await Promise.all([post(crate('K1'), '', key), post(crate('K1'), '', key)]);
    expect(second.body.id).toBe(first.body.id);
    expect(await post(crate('K2'), '', key)).toMatchObject({ status: 422, body: { code: 'idempotency_key_reused' } });
    await ended(first);
  });

  it('refuses at once what no job could use', async () => {
    expect((await post('')).body.code).toBe('no_files');
    expect((await post(CRATES, '?kind=boxes')).body.code).toBe('unknown_kind');
    expect((await post(CRATES, '?local=fr')).status).toBe(422);
    expect((await post(...(await multipart({ 'a.csv': CRATES, dryRun: 'true' })))).body.field).toBe('dryRun');
    const [whole, , type] = await multipart({ 'a.csv': CRATES });
    expect((await post(whole.subarray(0, -60), '', type)).body.code).toBe('invalid_upload');
    expect((await post(CRATES, '', { headers: { 'content-length': String(3 * 2 ** 30) } })).status).toBe(413);
    expect((await post(CRATES, '', { role: 'auditor' })).status).toBe(403);
    expect((await post(CRATES, '', { token: null })).status).toBe(401);
  });

  it('lets a lender import its own rows of its own kinds, and see only its own jobs', async () => {
    const [own, other] = ['BANK-A', 'BANK-B'].map((party) => ({ role: 'lender', party }));
    const job = await ended(post(crate('P1'), '', own));
    expect(job.status).toBe('done');
    expect((await ended(post(crate('P2'), '', other))).problems).toMatchObject([{ line: 2, code: 'forbidden' }]);
    expect((await ended(post(APPRAISALS, '', other))).problems).toMatchObject([{ code: 'forbidden' }]);
    expect((await api.request('GET', '/v1/imports', own)).body.items.map(({ id }) => id)).toEqual([job.id]);
    for (const tail of ['', '/problems', '/rejects']) {
      expect((await api.request('GET', `/v1/imports/${job.id}${tail}`, other)).body.code).toBe('unknown_import');
    }
    expect((await api.request('GET', '/v1/imports/nonsense')).status).toBe(404);
  });

  it('takes up an import whose worker died after the commit, and records it once', async () => {
    const finish = jest.spyOn(worker.get(ImportStore), 'finish').mockRejectedValueOnce(new Error('The worker died'));
    const sent = await post(crate('Z1'));
    while (finish.mock.calls.length === 0) await pause(20);
    await Promise.all([api.get(ImportRunner).process(SWEEP), worker.get(ImportRunner).process(SWEEP)]);
    expect((await ended(sent)).summary).toMatchObject({ status: 'recorded', events: 1 });
    expect(await api.query(`SELECT FROM events WHERE stream = 'crate-Z1'`)).toHaveLength(1);
  });

  it('tries three times after a fault of the system, then fails without showing its cause', async () => {
    const record = jest.spyOn(worker.get(Crates), 'record').mockRejectedValue(new Error('secret cause'));
    const job = await ended(post(crate('F1')));
    expect(record).toHaveBeenCalledTimes(3);
    record.mockRestore();
    expect(job).toMatchObject({ status: 'failed', error: { code: 'import_failed' } });
    expect(JSON.stringify(job)).not.toContain('secret');
  });

  it('pages its list, and forgets jobs after 90 days', async () => {
    const { body: all } = await api.request('GET', '/v1/imports');
    const { body: first } = await api.request('GET', '/v1/imports?limit=2');
    const { body: rest } = await api.request('GET', `/v1/imports?cursor=${first.nextCursor}`);
    expect([...first.items, ...rest.items]).toEqual(all.items);
    clock.set('2024-04-15T10:00:00Z');
    await worker.get(ImportRunner).process(SWEEP);
    expect((await api.request('GET', '/v1/imports')).body.items).toEqual([]);
  });

  it('is described with its options', () => {
    const names = describeApi(api.nest).paths['/v1/imports'].post.parameters.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['kind', 'locale', 'map', 'series', 'dryRun', 'Idempotency-Key']));
  });
});

describe('GET /v1/templates/:kind', () => {
  it('gives a blank file that reads back with no row', async () => {
    for (const format of ['xlsx', 'csv']) {
      const { bytes } = await api.request('GET', `/v1/templates/crates?format=${format}`);
      expect(await readTable(fileOf('t', bytes), api.get(Crates))).toEqual({
        rows: [],
        warnings: ['t: There is no row to import.'],
      });
    }
    expect((await api.request('GET', '/v1/templates/boxes')).status).toBe(404);
  });
});
