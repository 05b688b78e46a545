import iconv from 'iconv-lite';
import { read, rowsOf } from './files.js';
import { asWorkbook, CLEAN, restyle, typedCells } from './save-as.js';

const income = (amounts, header = 'amount') =>
  `reference;date;${header}\n${amounts.map((amount, index) => `R${index};2001-06-30;${amount}`).join('\n')}\n`;
const dated = (dates) => `reference,date,amount\n${dates.map((date, index) => `R${index},${date},1`).join('\n')}`;
const amountsOf = async (...file) => (await rowsOf('income.csv', ...file)).map(({ amount }) => amount);
const datesOf = async (...file) => (await rowsOf('income.csv', ...file)).map(({ date }) => date);
const problemsOf = async (content, options, name = 'income.csv') => (await read(name, content, options)).problems;
const sheet = (reference, date, amount) =>
  asWorkbook({
    A: [
      ['reference', 'date', 'amount'],
      [reference, date, amount],
    ],
  });
const saying = (code, words) => [{ code, message: expect.stringContaining(words) }];

describe('numbers', () => {
  it('refuses 1.000 alone, and takes --locale', async () => {
    expect(await problemsOf(income(['1.000']))).toMatchObject([
      { code: 'ambiguous_number', line: 2, column: 'amount', message: expect.stringMatching(/1 or 1000.*--locale/) },
    ]);
    expect(await amountsOf(income(['1.000']), { locale: 'fr' })).toEqual(['1000.00']);
    expect(await amountsOf(income(['1.000']), { locale: 'en' })).toEqual(['1.00']);
    expect(await problemsOf(income(['1,234']))).toMatchObject([{ code: 'ambiguous_number' }]);
  });

  it('decides from the whole file, however late the proof comes', async () => {
    const filler = Array(10_000).fill('5');
    expect((await amountsOf(income(['1.000', ...filler, '2,5'])))[0]).toBe('1000.00');
    expect((await amountsOf(income(['1.000', ...filler, '2.5'])))[0]).toBe('1.00');
    expect(await problemsOf(income(['2,5', '1.000', ...filler, '2.5']))).toMatchObject([{ line: 3 }]);
  });

  it('refuses a --locale that the column contradicts', async () => {
    expect(await problemsOf(income(['1.000', '2.50']), { locale: 'fr' })).toMatchObject(
      saying('ambiguous_number', 'contradicts'),
    );
  });

  it.each([
    '12.3456',
    '1 23',
    '1,23,45',
    '1.234.56',
    '12abc',
    '1.2E+11',
    '1.47E+03',
    '$12',
    '12 %',
    '--1',
    '1 € 2',
    '0x10',
    '12 k€',
  ])('refuses the amount %s', async (amount) =>
    expect(await problemsOf(income([amount]))).toMatchObject([{ line: 2, column: 'amount' }]),
  );

  it('refuses a decimal comma that no quote protects', async () => {
    expect(await problemsOf('reference,date,amount\nR,2001-06-30,12,50')).toMatchObject([{ code: 'too_many_cells' }]);
    const shifted = 'loan_id,date,type,amount,months\nL,2001-06-30,apl,7,\nL,2001-07-30,apl,12,50,\n';
    expect(await problemsOf(shifted, {}, 'declarations.csv')).toMatchObject([{ code: 'too_many_cells', line: 3 }]);
  });
});

describe('francs', () => {
  const francs = [{ amount: '1234.56', currency: 'FRF' }];

  it('are known from a cell, a header, a cell format or --currency', async () => {
    expect(await rowsOf('income.csv', income(['1 234,56 F']))).toMatchObject(francs);
    expect(await rowsOf('income.csv', income(['1234,56'], 'Montant (F)'))).toMatchObject(francs);
    expect(await rowsOf('income.csv', income(['1234,56']), { currency: 'FRF' })).toMatchObject(francs);
    for (const format of ['#,##0.00\\ "F"', '_-* #,##0.00\\ [$FRF]_-;\\-0']) {
      expect(await rowsOf('income.xlsx', sheet('R', '2001-06-30', { value: 1234.56, format }))).toMatchObject(francs);
    }
  });

  it('are never guessed from a title or from other rows', async () => {
    const titled = `Produits, en francs\n${income(['5'])}`;
    expect(await problemsOf(titled)).toMatchObject(saying('ambiguous_currency', '--currency'));
    expect(await problemsOf(income(['5 F', '6']))).toMatchObject(saying('ambiguous_currency', '--currency'));
    expect(await rowsOf('income.csv', titled, { currency: 'FRF' })).toMatchObject([{ currency: 'FRF' }]);
  });

  it('must agree with the currency column and the header', async () => {
    expect(await problemsOf(income(['5 F;EUR'], 'amount;devise'))).toMatchObject([{ code: 'conflicting_currency' }]);
    expect(await problemsOf(income(['5 €'], 'montant_frf'))).toMatchObject([{ code: 'conflicting_currency' }]);
  });
});

describe('dates', () => {
  it('are read day first, with a warning if nothing proves it', async () => {
    expect(await read('income.csv', dated(['01/02/2001']))).toMatchObject({
      rows: [{ date: '2001-02-01' }],
      warnings: [expect.stringContaining('--locale')],
    });
    expect((await read('income.csv', dated(['01/02/2001', '13/02/2001']))).warnings).toEqual([]);
  });

  it('are read month first only with --locale en-US', async () => {
    const american = dated(['01/02/2001', '02/13/2001 12:00:00 AM']);
    expect(await problemsOf(american)).toMatchObject(saying('ambiguous_date', '--locale en-US'));
    expect(await datesOf(american, { locale: 'en-US' })).toEqual(['2001-01-02', '2001-02-13']);
    const monthly = 'month,tme\n1/1/2001,5\n2/1/2001,5\n3/1/2001,5\n4/1/2001,5\n';
    expect(await problemsOf(monthly, {}, 'rates.csv')).toMatchObject(saying('ambiguous_date', '--locale en-US'));
  });

  it('tells the two compact forms apart', async () => {
    expect(await datesOf(dated(['20011220', '20122001', '19991019', '19101999']))).toEqual([
      '2001-12-20',
      '2001-12-20',
      '1999-10-19',
      '1999-10-19',
    ]);
  });

  it.each([
    '31/02/2001',
    '2001-06-30T22:00:00Z',
    '2001-06',
    '37072',
    '3 jui 2001',
    '00/00/0000',
    '2001-06-30 12:00 PM',
  ])('refuses %s', async (date) =>
    expect(await problemsOf(dated([date]))).toMatchObject([{ line: 2, column: 'date' }]),
  );
});

describe('text', () => {
  const collectors = 'collector_id,name,from,weight\nC,Méditerranée,2001-01-01,1\n';

  it.each(['cp850', 'macintosh'])('in %s needs --encoding', async (encoding) => {
    const bytes = iconv.encode(collectors, encoding);
    expect(await problemsOf(bytes, {}, 'c.csv')).toMatchObject(saying('ambiguous_encoding', '--encoding'));
    expect(await rowsOf('c.csv', bytes, { encoding })).toMatchObject([{ name: 'Méditerranée' }]);
  });

  it('is refused in mixed or doubled encodings', async () => {
    const mixed = Buffer.concat([Buffer.from(collectors), Buffer.from('D,Été,2001-01-01,1', 'latin1')]);
    expect(await problemsOf(mixed, {}, 'c.csv')).toMatchObject([{ code: 'ambiguous_encoding' }]);
    expect(await problemsOf(Buffer.from(collectors).toString('latin1'), {}, 'c.csv')).toMatchObject([
      { code: 'damaged_text' },
    ]);
  });

  it('is found to be Windows-1252 from one byte far into the file', async () => {
    const bytes = Buffer.from(`${income(Array(10_000).fill('5'))}Été;2001-06-30;1`, 'latin1');
    expect((await rowsOf('income.csv', bytes)).at(-1).reference).toBe('Été');
  });

  it('is refused where a spreadsheet has spoilt an id', async () => {
    expect(await problemsOf('reference;date;amount\n1,23457E+15;2001-06-30;1')).toMatchObject([
      { code: 'lost_digits' },
    ]);
    expect(await problemsOf(sheet({ value: '1.23456789012345E+17' }, '2001-06-30', '1'))).toMatchObject([
      { code: 'lost_digits' },
    ]);
    expect(await problemsOf(sheet({ value: 36250, format: 14 }, '2001-06-30', '1'))).toMatchObject([
      { column: 'reference' },
    ]);
  });

  it('keeps long JSON numbers whole, and refuses a key given twice', async () => {
    const row = '{"reference":12345678901234567890,"date":"2001-06-30","amount":999999999999999.99';
    expect(await rowsOf('income.json', `${row}}`)).toMatchObject([
      { reference: '12345678901234567890', amount: '999999999999999.99' },
    ]);
    expect(await problemsOf(`${row},"amount":1}`)).toMatchObject([{ code: 'duplicate_column' }]);
  });
});

it('never takes a row of JSON Lines for an envelope', async () => {
  const flat = '{"reference":"A","date":"2001-06-30","amount":1}';
  const nested = flat.replace('}', ',"tags":[{"a":1}]}');
  expect(await rowsOf('income.jsonl', `${flat}\n${nested}`)).toHaveLength(2);
  expect(await problemsOf(`${nested}\n${flat}`)).toMatchObject([{ code: 'invalid_json', line: 1 }]);
});

describe('headers', () => {
  it('never let payments pass for income', async () => {
    const payments = CLEAN.payments.replace('collector_id', 'Organisme payeur');
    expect(await problemsOf(payments, {}, 'export.csv')).toMatchObject(saying('ambiguous_kind', '--kind'));
    expect(await problemsOf(payments, {}, 'Paiements 2001.csv')).toMatchObject(
      saying('missing_column', 'collector_id'),
    );
  });

  it('outweigh a name that is plainly wrong', async () => {
    expect((await read('loans-2001.csv', CLEAN.declarations)).kinds).toEqual(['declarations']);
    expect(await problemsOf(CLEAN.hypotheses, {}, 'taux.csv')).toMatchObject(saying('ambiguous_kind', '--kind'));
  });

  it('may not mean one column twice', async () => {
    const twice = income(['1;2'], 'Montant;Somme');
    expect(await problemsOf(twice)).toMatchObject(saying('duplicate_column', '--map'));
    expect(await amountsOf(twice, { map: ['montant='] })).toEqual(['2.00']);
  });

  it('do not hide dollars or thousands', async () => {
    expect(await problemsOf(income(['1'], 'Amount ($)'))).toMatchObject([{ code: 'missing_column' }]);
    expect((await read('income.csv', `En k€\n${income(['1'])}`)).warnings).toEqual([expect.stringContaining('k€')]);
  });

  it('may not stand below data', async () => {
    expect(await problemsOf(`R;2001-06-30;5\n${income(['1'])}`)).toMatchObject([{ code: 'row_above_header', line: 1 }]);
  });

  it('leave --map to name a type too', async () => {
    const file = 'loan_id,date,type\nL,2001-06-30,RAT\n';
    expect(await problemsOf(file, {}, 'd.csv')).toMatchObject(saying('invalid_value', '--map'));
    expect(await rowsOf('d.csv', file, { map: ['RAT=prepaid'] })).toMatchObject([{ type: 'prepaid' }]);
  });

  it('count lines as an editor does', async () => {
    const file = 'sep=;\r\nTitre\r\nreference;date;amount\r\n\r\n"A\r\nB";2001-06-30;1\r\nC;2001-06-30;2\r\n';
    expect((await read('income.csv', file)).lines).toEqual([5, 7]);
  });
});

describe('workbooks', () => {
  const book = {
    Prêts: typedCells(CLEAN.loans),
    Notes: [['À revoir']],
    Old: restyle(CLEAN.income),
    X: restyle(CLEAN.rates),
  };

  it('give a table for each sheet, and say which were left out', async () => {
    const bytes = asWorkbook(book, { hidden: ['Old'] });
    expect(await read('book.xlsx', bytes)).toMatchObject({
      kinds: ['loans', 'rates'],
      skipped: [{ sheet: 'Notes' }, { sheet: 'Old' }],
    });
    expect((await read('book.xlsx', bytes, { sheet: 'old' })).kinds).toEqual(['income']);
  });

  it('are refused if a sheet is nearly a table', async () => {
    const bytes = asWorkbook({ ...book, More: restyle(CLEAN.loans.replace('offer_date', 'x')) });
    expect(await problemsOf(bytes, {}, 'book.xlsx')).toMatchObject(saying('missing_column', '"More"'));
  });

  it('give the saved value of a formula, rich text, and an unformatted day', async () => {
    const rich = { xml: 't="inlineStr"><is><r><t>R</t></r><r><t>1</t></r><rPh><t>x</t></rPh></is>' };
    expect(
      await rowsOf('income.xlsx', sheet(rich, { value: 36250 }, { xml: '><f>0.1+0.2</f><v>0.30000000000000004</v>' })),
    ).toEqual([{ reference: 'R1', date: '1999-03-31', amount: '0.30' }]);
  });

  it.each([
    ['an error', { xml: 't="e"><v>#REF!</v>' }],
    ['a formula never calculated', { xml: '><f>A1</f>' }],
    ['a hidden third decimal', { value: 1.234, format: '0.00' }],
    ['dollars', { value: 1, format: '[$$-409]0.00' }],
    ['a date', { value: 36250, format: 14 }],
  ])('refuse an amount that is %s', async (_, cell) => {
    expect(await problemsOf(sheet('R', '2001-06-30', cell))).toMatchObject([{ line: 2, column: 'amount' }]);
  });
});
