import fc from 'fast-check';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { WritePolicy } from '../../src/book/book-command.js';
import { FileFormat } from '../../src/intake/file-format.js';
import { Importer } from '../../src/intake/importer.js';
import { writeTable } from '../../src/intake/write-table.js';
import { range } from '../../src/kernel/collections.js';
import { Refusal } from '../../src/kernel/refusal.js';
import { asAdmin, startApp } from '../support/app.js';
import { damaged } from './damage.js';
import { fileOf, folderOf } from './files.js';
import { Appraisals, APPRAISALS, Crates, CRATES } from './test-kinds.js';

class Manifests extends FileFormat {
  name = 'manifest';
  kind = 'crates';
  recognises = (_name, head) => head.toString().startsWith('MANIFEST');

  async *read(path) {
    yield { warning: 'It is unsigned.' };
    for (const [index, text] of (await readFile(path, 'utf8')).split('\n').slice(1).entries()) {
      const [crateId, worth] = text.split(' ');
      yield { line: index + 2, row: { crateId, keeper: 'BANK-A', worth } };
    }
  }
}

class SecondPerson extends WritePolicy {
  screen({ input }) {
    const result = [{ status: 'recorded' }, { status: 'unchanged' }];
    const answers = { WATCHED: { approvalId: 'A-1' }, TRIED: { approvalId: 'A-2', result } };
    return Promise.resolve(answers[input.rows?.[0]?.keeper]);
  }
}

let app;
let folders = 0;
beforeAll(async () => (app = await startApp({ providers: [Crates, Appraisals, Manifests, SecondPerson] })));
afterAll(() => app.close());

/** Gives each test crates of its own. */
const fresh = () => {
  const prefix = `T${folders++}-`;
  const rename = (files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(/^C(?=\d)/gm, `${prefix}C`)]));
  return { prefix, folder: (files) => folderOf(rename(files)) };
};
const load = (path, submission, options) => app.get(Importer).import([path], { ...asAdmin, ...submission }, options);
const refusalOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It was not refused')),
    (error) => error,
  );
const head = async () => (await app.query('SELECT coalesce(max(position), 0) AS head FROM events'))[0].head;
const logOf = async (prefix) =>
  (await app.query('SELECT data FROM events WHERE stream LIKE $1 ORDER BY position', [`crate-${prefix}%`])).map(
    ({ data }) => `${data.crateId.slice(prefix.length)} ${data.worth}`,
  );

describe('an import', () => {
  it('records kinds in dependency order and rows in key order, and changes nothing the second time', async () => {
    const { prefix, folder } = fresh();
    const path = folder({ 'appraisals.csv': APPRAISALS, 'crates.csv': CRATES });
    expect(await load(path)).toMatchObject({
      status: 'recorded',
      events: 5,
      kinds: [
        { kind: 'crates', recorded: 2, unchanged: 0 },
        { kind: 'appraisals', recorded: 3, unchanged: 0 },
      ],
    });
    expect(await logOf(prefix)).toEqual(['C1 10.00', 'C2 20.00', 'C1 11.00', 'C1 12.00', 'C2 21.00']);
    expect(await load(path)).toMatchObject({
      status: 'unchanged',
      events: 0,
      kinds: [{ unchanged: 2 }, { unchanged: 3 }],
    });
  });

  it('previews in a dry run, and writes nothing', async () => {
    const before = await head();
    const summary = await load(fileOf('x.csv', 'Titre\nCaisse;Keeper;Worth;Note\n007;B;1 234,5;x\n'), { dryRun: true });
    expect(summary).toMatchObject({ dryRun: true, events: 1, warnings: [expect.stringContaining('"Note"')] });
    expect(summary.tables).toMatchObject([
      { kind: 'crates', separator: ';', headerLine: 2, rows: 1, sample: [{ crateId: '007', worth: '1234.50' }] },
    ]);
    expect(await head()).toBe(before);
  });

  it('lists unreadable cells and refusals of the book together, and writes nothing', async () => {
    const before = await head();
    const refusal = await refusalOf(
      load(
        fresh().folder({
          'crates.csv': 'Caisse,keeper,Worth\nC1,A,10\nC2,,dix\nC1,A,11\n',
          'appraisals.csv': 'crate_id,day,worth\nC2,2001-01-01,5\nC9,2001-01-01,5\nC1,2001-02-30,5\n',
        }),
      ),
    );
    expect(refusal.message).toBe('4 rows are refused. Nothing was imported.');
    expect(refusal.problems.map(({ file, line, column, code }) => [file, line, column, code])).toEqual([
      ['appraisals.csv', 3, 'crate_id', 'unknown_crate'],
      ['appraisals.csv', 4, 'day', 'invalid_date'],
      ['crates.csv', 3, 'keeper', 'missing_value'],
      ['crates.csv', 3, 'Worth', 'invalid_number'],
      ['crates.csv', 4, 'Worth', 'conflict'],
    ]);
    expect(await head()).toBe(before);
  });

  it('saves rejected rows in a file that imports once it is corrected', async () => {
    const refusal = await refusalOf(load(fileOf('crates.csv', 'crate_id,keeper,worth\n=R1,A,dix\n')));
    const saved = (await writeTable(refusal.rejectedRows(), { format: 'csv' })).toString();
    expect(saved).toMatch(
      /^crate_id,keeper,worth,rejected_file,rejected_line,rejected_reason\n'=R1,A,dix,.*,2,.*not a number/,
    );
    const summary = await load(fileOf('again.csv', saved.replace('dix', '10')));
    expect(summary).toMatchObject({ warnings: [], tables: [{ sample: [{ crateId: '=R1', worth: '10.00' }] }] });
  });

  it('says what it skips in a folder', async () => {
    const others = {
      'expected/calls.csv': 'x',
      '.crates.csv': 'x',
      '~$crates.xlsx': 'x',
      'README.txt': 'x',
      'a.pdf': 'x',
    };
    const { skipped, tables } = await load(fresh().folder({ 'crates.csv': CRATES, ...others }));
    expect(tables).toHaveLength(1);
    expect(skipped.map(({ file }) => file)).toEqual([
      '.crates.csv',
      'README.txt',
      'a.pdf',
      'expected',
      '~$crates.xlsx',
    ]);
  });

  it('refuses a folder that holds a table of no known kind, a missing path and an empty folder', async () => {
    const mixed = await refusalOf(load(fresh().folder({ 'crates.csv': CRATES, 'other.csv': 'a,b\n1,2\n' })));
    expect(mixed.problems).toMatchObject([{ file: 'other.csv', code: 'unknown_kind' }]);
    expect((await refusalOf(load(join(folderOf({}), 'none.csv')))).problems).toMatchObject([
      { code: 'unreadable_file' },
    ]);
    expect(await refusalOf(load(folderOf({})))).toMatchObject({ code: 'no_files' });
  });

  it('refuses an unknown kind, and a mapping to nothing', async () => {
    const file = fileOf('crates.csv', CRATES);
    expect(await refusalOf(load(file, {}, { kind: 'boxes' }))).toMatchObject({ code: 'unknown_kind' });
    expect(await refusalOf(load(file, {}, { map: ['a=wroth'] }))).toMatchObject({ field: 'map' });
  });

  it('keeps a group in one batch, across files and batch limits, and shows progress', async () => {
    const ids = range(1500).map((n) => `C${n}`);
    const appraisals = (day) => `crate_id,day,worth\n${ids.map((id) => `${id},${day},1`).join('\n')}`;
    const files = Object.fromEntries([3, 1, 2].map((n, index) => [`${index}.csv`, appraisals(`2001-01-0${n}`)]));
    const { batches } = app.get(Appraisals);
    batches.length = 0;
    const progress = [];
    const path = fresh().folder({ ...files, 'crates.csv': `crate_id,keeper,worth\n${ids.join(',A,1\n')},A,1` });
    await load(path, { dryRun: true }, { onProgress: (step) => progress.push(step) });
    expect(batches.map((rows) => rows.length)).toEqual([4002, 498]);
    expect(batches.flat().every(({ day }, index) => day === `2001-01-0${(index % 3) + 1}`)).toBe(true);
    expect(progress.at(-1)).toEqual({ phase: 'recording', subject: 'appraisals', done: 6000, total: 6000 });
  });

  it('takes the files of a format that is not a table, and checks their rows', async () => {
    const summary = await load(fresh().folder({ 'cargo.mf': 'MANIFEST\nC1 5' }));
    expect(summary).toMatchObject({
      events: 1,
      warnings: ['cargo.mf: It is unsigned.'],
      tables: [{ format: 'manifest' }],
    });
    const refusal = await refusalOf(load(fresh().folder({ 'cargo.mf': 'MANIFEST\nC1 five' })));
    expect(refusal.problems).toMatchObject([{ file: 'cargo.mf', line: 2, column: 'worth' }]);
  });

  it('reports rows that wait for a second person', async () => {
    expect(await load(fileOf('crates.csv', 'crate_id,keeper,worth\nW1,WATCHED,1\n'))).toMatchObject({
      status: 'awaiting_approval',
      approvalIds: ['A-1'],
      kinds: [{ recorded: 0, awaitingApproval: 1 }],
    });
    const { kinds } = await load(fileOf('crates.csv', 'crate_id,keeper,worth\nW1,TRIED,1\nW2,TRIED,1\n'));
    expect(kinds).toMatchObject([{ recorded: 0, unchanged: 1, awaitingApproval: 1 }]);
  });

  it('writes all of a damaged file or none of it', async () => {
    const property = fc.asyncProperty(damaged(APPRAISALS), async (bytes) => {
      const { prefix, folder } = fresh();
      const before = await head();
      const path = folder({ 'crates.csv': CRATES, 'appraisals.csv': bytes.toString('latin1') });
      const outcome = await load(path).catch((error) => error);
      if (outcome instanceof Error) {
        expect(outcome).toBeInstanceOf(Refusal);
        expect(await head()).toBe(before);
      } else {
        const recorded = outcome.kinds.reduce((sum, count) => sum + count.recorded + count.unchanged, 0);
        expect(recorded).toBe(outcome.tables.reduce((sum, { rows }) => sum + rows, 0));
        expect(await logOf(prefix)).toHaveLength(outcome.events);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });
});
