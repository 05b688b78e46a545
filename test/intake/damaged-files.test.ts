import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { truncateSync } from 'node:fs';
import { shortcutOf, SHORTCUTS } from '../../src/intake/cells/shortcuts.js';
import { Splitter } from '../../src/intake/formats/delimited.js';
import { readTable } from '../../src/intake/read-table.js';
import { entryOf, RowSpool } from '../../src/intake/row-spool.js';
import { Scratch } from '../../src/intake/scratch.js';
import { damaged } from './damage.js';
import { fileOf, read, rowsOf } from './files.js';
import { KINDS } from './kinds.js';
import { asFrenchExcel, asObjects, asText, asWorkbook, CLEAN, typedCells } from './save-as.js';

const SEEDED = { seed: 19990204, numRuns: 80 };
const workbook = (edit) => asWorkbook({ A: typedCells(CLEAN.loans) }, { edit });
const SHEET = 'xl/worksheets/sheet0.xml';

const READERS = {
  CSV: CLEAN.loans,
  'French Excel': asFrenchExcel(CLEAN.collectors),
  'UTF-16': iconv.encode(CLEAN.declarations, 'utf-16le', { addBOM: true }),
  JSON: JSON.stringify({ payments: asObjects(CLEAN.payments) }),
  'JSON Lines': asObjects(CLEAN.hypotheses)
    .map((row) => JSON.stringify(row))
    .join('\n'),
  'published rates': 'Titre :;TME\nCode série :;FM.M.FR.EUR.FR2.MM.TME.HSTA\n2001-01;5,1\n2001-02;5,2\n',
};

/** Any error but a refusal fails the test inside `read`. */
async function expectNamedOrValid(bytes) {
  const result = await read('export', bytes);
  for (const { code, message } of result.problems) expect(`${code} ${message}`).toMatch(/^[a-z_]+ \S.{10,}$/);
  if (result.kinds.length === 1) {
    for (const row of result.rows) expect(KINDS[result.kinds[0]].schema.parse(row)).toEqual(row);
  }
  return result;
}

describe('a damaged file', () => {
  it.each(Object.keys(READERS))('in %s gives a named refusal or valid rows', async (name) => {
    await fc.assert(
      fc.asyncProperty(damaged(READERS[name]), async (bytes) => void (await expectNamedOrValid(bytes))),
      SEEDED,
    );
  });

  it('in CSV is refused, or read as an independent parser and the schema read it', async () => {
    const clean = `reference,date,amount\n${'INT-1,1999-12-30,695.70\n'.repeat(20)}`;
    let compared = 0;
    const property = fc.asyncProperty(damaged(clean), async (bytes) => {
      const { rows, problems } = await read('income.csv', bytes);
      const text = bytes.toString();
      if (problems.length > 0 || !text.startsWith('reference,date,amount\n') || /[^\n\r -~]/.test(text)) return;
      const options = { relax_column_count: true, relax_quotes: true, trim: true, record_delimiter: ['\n', '\r'] };
      const records = parse(text, options)
        .filter((cells) => cells.some(Boolean))
        .slice(1);
      expect(rows).toHaveLength(records.length);
      for (const [index, [reference, date, amount]] of records.entries()) {
        const strict = KINDS.income.schema.safeParse({ reference, date, amount });
        if (strict.success) expect(rows[index]).toEqual(strict.data);
      }
      compared++;
    });
    await fc.assert(property, { ...SEEDED, numRuns: 500 });
    expect(compared).toBeGreaterThan(10);
  });

  it('in xlsx is refused, or gives exactly the rows that were saved', async () => {
    const saved = await rowsOf('export', workbook());
    const property = fc.asyncProperty(damaged(workbook()), async (bytes) => {
      const { rows, problems } = await expectNamedOrValid(bytes);
      if (problems.length === 0) expect(rows).toEqual(saved);
    });
    await fc.assert(property, SEEDED);
  });

  it('in a sound archive of damaged XML gives a named refusal or valid rows', async () => {
    let parts;
    workbook((written) => (parts = written));
    const damagedPart = fc
      .constantFrom(...Object.keys(parts))
      .chain((name) => damaged(parts[name]).map((bytes) => [name, bytes]));
    const property = fc.asyncProperty(damagedPart, async ([name, bytes]) => {
      await expectNamedOrValid(workbook((written) => (written[name] = bytes.toString())));
    });
    await fc.assert(property, SEEDED);
  });
});

describe('the limits', () => {
  const header = 'reference,date,amount\n';
  const inSheet = (xml) => workbook((parts) => (parts[SHEET] = parts[SHEET].replace('</sheetData>', `${xml}$&`)));

  function claimingSize(bytes, size) {
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return bytes;
  }

  it.each([
    ['a long cell', `${header}${'x'.repeat(40_000)},2001-01-01,1`, 'over_limit'],
    ['an endless row', header + 'x'.repeat(2_000_000), 'over_limit'],
    ['too many columns', header + 'x,'.repeat(2000), 'over_limit'],
    ['a quote left open', `${header}"R,2001-01-01,1\n`, 'unclosed_quote'],
    ['deep JSON', `[{"a":${'['.repeat(100_000)}`, 'over_limit'],
    ['a long JSON text', `[{"a":"${'x'.repeat(40_000)}"}]`, 'over_limit'],
    ['deep XML', inSheet('<a>'.repeat(100)), 'over_limit'],
    ['a long workbook cell', inSheet(`<row><c><v>${'1'.repeat(3_000_000)}</v></c></row>`), 'over_limit'],
    ['a far column', inSheet('<row><c r="XFD9"><v>1</v></c></row>'), 'over_limit'],
    ['a workbook that unpacks to 3 GiB', claimingSize(workbook(), 3 * 2 ** 30), 'over_limit'],
    ['a workbook that hides its size', claimingSize(workbook(), 10), 'damaged_workbook'],
    ['a document type', workbook((parts) => (parts[SHEET] = `<!DOCTYPE a>${parts[SHEET]}`)), 'damaged_workbook'],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'unknown_format'],
    ['an empty file', '', 'empty_file'],
  ])('refuse %s', async (_, content, code) => {
    expect((await read('export', content)).problems).toMatchObject([{ code }]);
  });

  it('refuse a file of 3 GiB unread', async () => {
    const path = fileOf('income.csv', header);
    truncateSync(path, 3 * 2 ** 30);
    await expect(readTable(path, KINDS.income)).rejects.toMatchObject({ problems: [{ code: 'over_limit' }] });
  });

  it('let JSON longer than a row through', async () => {
    const rows = Array(30_000).fill({ reference: 'R'.repeat(50), date: '2001-01-01', amount: 1 });
    expect(await rowsOf('income.json', JSON.stringify({ rows, count: 1 }))).toHaveLength(30_000);
  });
});

it('splits CSV as csv-parse does, wherever its chunks end', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', 'é', '"', ',', '\n', ';'), maxLength: 5 });
  const rows = fc.array(
    fc.array(cell, { maxLength: 3 }).map((cells) => [...cells, 'z']),
    { maxLength: 6 },
  );
  const property = fc.property(rows, fc.integer({ min: 1, max: 9 }), (records, size) => {
    const text = asText(records);
    const splitter = new Splitter(',');
    const found = [];
    for (let at = 0; at < text.length; at += size) splitter.push(text.slice(at, at + size), found);
    splitter.end(found);
    expect(found.map(({ cells }) => cells)).toEqual(parse(text, { relax_column_count: true }));
  });
  fc.assert(property, { ...SEEDED, numRuns: 500 });
});

it('sorts rows that spill to disk, and never splits a group', async () => {
  const keys = fc.sample(fc.noBias(fc.tuple(fc.nat(700), fc.nat(5), fc.nat(3))), { ...SEEDED, numRuns: 9000 });
  const entries = keys.map(([group, sort, value], line) => entryOf(`g${group}`, `s${sort}`, { value }, 0, line));
  const batches = await Scratch.use(async (scratch) => {
    const spool = new RowSpool(scratch, 1700);
    for (let at = 0; at < entries.length; at += 100) await spool.add(entries.slice(at, at + 100));
    const found = [];
    for await (const batch of spool.batches(250)) found.push(batch);
    await spool.close();
    return found;
  });
  const text = ([key, , { value }]) => `${key} ${value}`;
  expect(batches.flat().map(text)).toEqual(entries.map(text).sort());
  expect(batches.flatMap((batch) => [...new Set(batch.map(([key]) => key.split('\0')[0]))])).toHaveLength(
    new Set(keys.map(([group]) => group)).size,
  );
});

it('takes a shortcut only for a cell that its schema would leave as it is', () => {
  const patterns = [/^-?\d{0,17}\.?\d{0,3}$/, /^[0-2][0189]\d\d-[01]\d-[0-3]\d$/, /^ ?[\w-]{0,3}(\d{97})?[\w é]{0,3}$/];
  const texts = fc.sample(fc.oneof(...patterns.map((pattern) => fc.stringMatching(pattern, { size: 'medium' }))), {
    ...SEEDED,
    numRuns: 2000,
  });
  for (const [field, shortcut] of SHORTCUTS) {
    const taken = texts.filter(shortcut);
    expect(taken.length).toBeGreaterThan(20);
    expect(taken.map((text) => field.safeParse(text).data)).toEqual(taken);
    expect(shortcutOf(field.describe('x').optional())).toBe(shortcut);
    expect(shortcutOf(field.refine(() => false))).toBeUndefined();
    expect(shortcutOf(field.optional().refine((text) => text === undefined))).toBeUndefined();
  }
});
