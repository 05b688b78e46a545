import iconv from 'iconv-lite';
import { read, rowsOf } from './files.js';
import { KINDS } from './kinds.js';
import {
  asFrenchExcel,
  asObjects,
  asText,
  asWorkbook,
  CLEAN,
  dayFirst,
  everyNumber,
  numbers,
  restyle,
  typedCells,
} from './save-as.js';

const FRENCH = {
  month: 'Mois',
  euribor_3m_pct: 'Euribor 3 mois (%)',
  euribor_12m_pct: 'Euribor 1 an',
  tme_pct: 'TME en %',
  collector_id: 'Code collecteur',
  name: 'Raison sociale',
  from: 'À compter du',
  weight: 'Pondération',
  generation: 'Génération',
  loans: 'Nb de prêts',
  mean_years: 'Durée moyenne',
  mean_instalment: 'Mensualité moyenne',
  unemployment_pct: 'Taux de chômage',
  coborrower_pct: '% co-emprunteurs',
  prepayment_pct: 'Remboursements anticipés',
  months_per_period: 'Mois par période',
  loan_id: 'N° prêt',
  lender_id: 'Établissement',
  offer_date: 'Date d’offre',
  contract_date: 'Date du contrat',
  first_due_date: '1ère échéance',
  term_months: 'Durée (mois)',
  frequency: 'Périodicité',
  instalment: 'Mensualité (€)',
  borrowers: "Nombre d'emprunteurs",
  opted_in: 'Adhésion',
  borrower: 'Rang',
  since: 'Depuis le',
  amount: 'Montant en euros',
  reference: 'Réf.',
};
const FRENCH_WORDS = {
  monthly: 'Mensuelle',
  quarterly: 'TRIMESTRIEL',
  claim: 'Demande',
  return_to_work: "Reprise d'activité",
  instalment: 'mensualité',
  true: 'Oui',
};

const styled = (styles, options) => (csv) => asText(restyle(csv, styles), options);
const semicolons = (styles) => styled(styles, { delimiter: ';' });
const dates = (style) => styled({ date: style });
const encoded = (encoding, addBOM) => (csv) => iconv.encode(csv, encoding, { addBOM });
const reshaped = (change) => (csv) => asText(change(restyle(csv)));
const named = (locale, month) => {
  const format = (options) => (text) => new Date(text).toLocaleDateString(locale, { ...options, timeZone: 'UTC' });
  return styled({
    date: format({ day: 'numeric', month, year: 'numeric' }),
    month: format({ month, year: 'numeric' }),
  });
};
const jsonLines = (csv) => asObjects(csv).map((row) => JSON.stringify(row));

const FORMS = {
  'clean CSV': String,
  'French Excel': asFrenchExcel,
  'UTF-8 with a mark': encoded('utf-8', true),
  'UTF-16LE': encoded('utf-16le', true),
  'UTF-16BE': encoded('utf-16be', true),
  'UTF-16 with no mark': encoded('utf-16le', false),
  'Windows-1252': encoded('windows-1252'),
  'decomposed accents': (csv) => csv.normalize('NFD'),
  tabs: styled({}, { delimiter: '\t' }),
  bars: styled({}, { delimiter: '|' }),
  'CR LF': styled({}, { record_delimiter: '\r\n' }),
  'CR alone': styled({}, { record_delimiter: '\r' }),
  'no last line end': (csv) => csv.trimEnd(),
  'a DOS end of file': (csv) => `${csv}\x1a`,
  'every cell quoted': styled({}, { quoted: true, quoted_empty: true }),
  'a sep= line': (csv) => `sep=^\r\n${styled({}, { delimiter: '^' })(csv)}`,
  'title rows': (csv) => `Export, du 3 mars, à Paris, en euros\n\nDate :,31/12/2024\n${csv}`,
  'empty rows': reshaped((rows) => rows.flatMap((row) => [row.map(() => ''), row, [' ']])),
  'empty columns': reshaped((rows) => rows.map(([first, ...rest]) => ['', first, '', ...rest, '', ''])),
  'columns in another order': reshaped((rows) => rows.map((row) => row.toReversed())),
  'padded cells': reshaped((rows) => rows.map((row) => row.map((cell) => `  ${cell}\u00a0 `))),
  'the header repeated, and a total': reshaped(([header, first, ...rest]) => [
    header,
    first,
    header,
    ...rest,
    ['Total', '12'],
  ]),
  'upper-case headers': styled({ header: (name) => name.toUpperCase().replaceAll('_', ' ') }),
  'French headers and words': semicolons({
    header: (name) => FRENCH[name] ?? name,
    text: (text) => FRENCH_WORDS[text],
  }),
  'French headers without accents': styled({
    header: (name) => (FRENCH[name] ?? name).normalize('NFD').replace(/\p{M}/gu, '').toUpperCase(),
  }),
  'quoted decimal commas': styled(everyNumber(numbers('', ','))),
  'plain spaces in numbers': semicolons(everyNumber(numbers(' ', ','))),
  'narrow spaces in numbers': semicolons(everyNumber(numbers('\u202f', ','))),
  'thin spaces in numbers': semicolons(everyNumber(numbers('\u2009', '.'))),
  'apostrophes in numbers': semicolons(everyNumber(numbers("'", '.'))),
  'grouping points': semicolons(everyNumber(numbers('.', ','))),
  'grouping commas': styled(everyNumber(numbers(',', '.'))),
  'units after': semicolons({ amount: (text) => `${numbers(' ', ',')(text)} €`, percent: (text) => `${text} %` }),
  'units before': styled({ amount: (text) => `EUR ${text}`, percent: (text) => `${text}%` }),
  'brackets for a minus': styled({ amount: (text) => text.replace(/^-(.*)/, '($1)') }),
  'a minus at the end, and zeros in front': styled({ amount: (text) => text.replace(/^(-?)(.*)/, '000$2$1') }),
  'exact exponents': styled({ amount: (text) => Number(text).toExponential(10) }),
  'whole numbers with decimals': styled({ integer: (text) => `${text}.0` }),
  'dates with slashes': dates(dayFirst('/')),
  'dates with points': dates(dayFirst('.')),
  'dates with dashes': dates(dayFirst('-')),
  'dates with short years': dates((text) => dayFirst('/')(text.slice(2))),
  'dates without zeros': dates((text) => dayFirst('/')(text).replace(/\b0/g, '')),
  'compact dates': dates((text) => text.replaceAll('-', '')),
  'compact day-first dates': dates(dayFirst('')),
  'a midnight time': dates((text) => `${dayFirst('/')(text)} 00:00`),
  'an ISO midnight': dates((text) => `${text}T00:00:00.000Z`),
  'French month names': named('fr-FR', 'long'),
  'short French month names': named('fr-FR', 'short'),
  'British month names': named('en-GB', 'short'),
  'American month names': named('en-US', 'long'),
  'a workbook of texts': (csv) => asWorkbook({ Feuil1: restyle(csv) }),
  'a workbook of typed cells': (csv) => asWorkbook({ Feuil1: [['Titre'], [], ...typedCells(csv)], Feuil2: [] }),
  'a workbook of 1904': (csv) => asWorkbook({ Feuil1: typedCells(csv, { date1904: true }) }, { date1904: true }),
  JSON: (csv) => JSON.stringify(asObjects(csv), undefined, 2),
  'JSON with numbers': (csv) => JSON.stringify(asObjects(csv)).replace(/"(-?\d+\.\d+)"/g, '$1'),
  'JSON in an envelope': (csv) => JSON.stringify({ meta: { pages: [1] }, items: asObjects(csv), count: 2 }),
  'JSON Lines': (csv) => `${jsonLines(csv).join('\r\n\r\n')}\n`,
  'JSON Lines in UTF-16': (csv) => encoded('utf-16le', true)(jsonLines(csv).join('\n')),
};

describe.each(Object.keys(CLEAN))('a file of %s', (kind) => {
  const expected = asObjects(CLEAN[kind]).map((row) => KINDS[kind].schema.parse(row));

  it.each(Object.keys(FORMS))('reads the same, and shows its kind by its headers, with %s', async (form) => {
    const { problems, kinds, rows } = await read('export', FORMS[form](CLEAN[kind]));
    expect({ problems, kinds, rows }).toEqual({ problems: [], kinds: [kind], rows: expected });
  });

  it('names an unknown column in a warning, and reads it with --map', async () => {
    const [first] = CLEAN[kind].split(',');
    const extra = await read(`${kind}.csv`, CLEAN[kind].replace(/^(?=.)/gm, 'Agence,'));
    expect(extra).toMatchObject({ rows: expected, warnings: [expect.stringContaining('"Agence"')] });
    const renamed = CLEAN[kind].replace(first, 'Zone A');
    expect((await read(`${kind}.csv`, renamed)).problems).toMatchObject([{ code: 'missing_column', line: 1 }]);
    expect(await rowsOf('export', renamed, { map: [`zone a=${first}`] })).toEqual(expected);
  });
});
