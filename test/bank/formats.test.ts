import fc from 'fast-check';
import { Camt053Format } from '../../src/bank/formats/camt053.format.js';
import { Cfonb120Format } from '../../src/bank/formats/cfonb120.format.js';
import { Refusal } from '../../src/kernel/refusal.js';
import { damaged } from '../intake/damage.js';
import { describeWithShared, sharedPath } from '../support/shared.js';
import { camt, cfonb, fileOf, FUND_IBAN, statement } from './statements.js';

const formats = { camt: new Camt053Format(), cfonb: new Cfonb120Format() };
const writers = { camt, cfonb };

async function read(format, path) {
  const rows = [];
  for await (const entry of formats[format].read(path)) if (entry.row) rows.push(entry.row);
  return rows;
}

const figures = (rows) => rows.map((it) => [it.opening, ...it.entries.map(({ amount }) => amount), it.closing]);

const CLEAN = statement(
  '-10.05',
  { date: '1999-12-31', amount: '68000000.07', text: '1999-annual-2000 CIL-Île' },
  { date: '2000-01-03', amount: '-500.10' },
);

describe.each(['camt', 'cfonb'])('a %s file', (format) => {
  const write = writers[format];

  it.each([
    ['as written', (text) => Buffer.from(text)],
    ['with a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in Latin-1', (text) => Buffer.from(text.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
    ['on one line', (text) => Buffer.from(text.replace(/\r?\n/g, ''))],
    ['without trailing spaces', (text) => Buffer.from(text.replace(/ +\r/g, ''))],
  ])('is recognised and read %s', async (_, save) => {
    const bytes = save(write(CLEAN));
    const recognised = Object.keys(formats).filter((name) => formats[name].recognises('download', bytes));
    expect(recognised).toEqual([format]);
    const text = expect.stringContaining('1999-annual-2000 CIL-Île');
    expect(await read(format, fileOf(bytes))).toMatchObject([
      { ...CLEAN, account: FUND_IBAN, entries: [{ ...CLEAN.entries[0], text }, CLEAN.entries[1]] },
    ]);
  });

  it('is refused if it does not add up, or is in another currency', async () => {
    await expect(read(format, fileOf(write({ ...CLEAN, closing: '1.00' })))).rejects.toMatchObject({
      code: 'unbalanced_statement',
      message: expect.stringContaining('make 67999489.92, but it closes at 1.00'),
    });
    await expect(read(format, fileOf(write(CLEAN).replaceAll('EUR', 'USD')))).rejects.toMatchObject({
      code: 'other_currency',
      message: expect.stringContaining('USD'),
    });
  });

  it('once damaged, gives a named refusal or the very amounts that were saved', async () => {
    const outcomes = new Set();
    const property = fc.asyncProperty(damaged(write(CLEAN)), async (bytes) => {
      const result = await read(format, fileOf(bytes)).catch((error) => error);
      outcomes.add(result.code);
      if (result instanceof Refusal) expect(`${result.code} ${result.message}`).toMatch(/^[a-z_]+ \S.{10,}$/);
      else expect(figures(result)).toEqual(figures([CLEAN]));
    });
    await fc.assert(property, { seed: 19990204, numRuns: 500 });
    expect(outcomes).toContain(undefined);
    expect(outcomes.size).toBeGreaterThan(2);
  });
});

describe('camt.053', () => {
  it('refuses a DOCTYPE, and an entity without one', async () => {
    const text = camt(CLEAN).replace('CIL-Île', '&name;');
    const declared = text.replace('<Document', '<!DOCTYPE Document [<!ENTITY name "CIL">]><Document');
    await expect(read('camt', fileOf(declared))).rejects.toMatchObject({ code: 'doctype_refused' });
    await expect(read('camt', fileOf(text))).rejects.toMatchObject({ code: 'invalid_xml' });
  });

  it('splits a batch only if its transfers make its total', async () => {
    const batch = (...parts) => ({ date: '2001-01-02', amount: '30.00', parts: parts.map((amount) => ({ amount })) });
    const file = fileOf(camt(statement('0.00', batch('10.00', '20.00'), batch('10.00', '19.00'))));
    expect(figures(await read('camt', file))).toEqual([['0.00', '10.00', '20.00', '30.00', '60.00']]);
  });

  it('leaves out what is pending, and reads prefixed elements', async () => {
    const pending = camt({ ...CLEAN, closing: '-510.15' }).replace('BOOK', 'PDNG');
    const prefixed = pending.replace(/<(\/?)(?=[A-Z])/g, '<$1c:').replace('xmlns', 'xmlns:c');
    expect(figures(await read('camt', fileOf(prefixed)))).toEqual([['-10.05', '-500.10', '-510.15']]);
  });
});

describeWithShared('the public sample statements', () => {
  const sample = (name) => read('camt', sharedPath('data', 'camt053', `camt053.${name}.xml`));

  it('camt.053: two statements, a credit then a debit', async () => {
    expect(figures(await sample('v2.multi.statement'))).toEqual([
      ['18.15', '8.85', '27.00'],
      ['27.00', '-7.00', '20.00'],
    ]);
  });

  it.each([
    ['v2.five.decimals', 'opening 18.15 and entries of 8.85 make 27.00, but it closes at 27.05'],
    ['v2.minimal', 'The closing balance is in SEK'],
    ['v4', 'The closing balance is in SEK'],
    ['v8', 'The closing balance is in SEK'],
  ])('camt.053 %s is refused: %s', (name, cause) => expect(sample(name)).rejects.toThrow(cause));

  it('CFONB 120', async () => {
    const sample = async (name) =>
      figures(await read('cfonb', sharedPath('data', 'cfonb120', `silarhi_${name}-test.txt`)));
    expect(await sample('simple')).toEqual([['16695.65', '16695.65']]);
    expect(await sample('complex')).toEqual([
      ['16695.65', '-22.79', '16672.86'],
      ['16672.86', '-20.11', '-5000.00', '11652.75'],
      ['11652.75', '11652.75'],
      ['11652.75', '-117.75', '11535.00'],
      ['11535.00', '11535.00'],
      ['11535.00', '-50.25', '11484.75'],
      ['11484.75', '11484.75'],
      ['584353.02', '584353.02'],
    ]);
  });
});
