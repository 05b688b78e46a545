import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';

/** Small invented files, one of each kind, in the clean form. */
export const CLEAN = {
  rates: 'month,euribor_3m_pct,euribor_12m_pct,tme_pct\n1999-01,3.245,3.213,3.78\n1999-02,-0.114,2.998,\n',
  collectors:
    'collector_id,name,from,weight\n007,"Île, l\'Œuvre; ""Est""",1998-12-31,32.5\nCIL-SUD,Méditerranée,2003-01-02,7\n',
  hypotheses:
    'generation,date,loans,mean_years,mean_instalment,unemployment_pct,coborrower_pct,prepayment_pct,months_per_period,tme_pct\n' +
    '1999,1999-03-20,120000,12.5,1540.00,3,60,2,12,4.625\n1999,2004-12-01,,,,5.5,,,9,\n',
  loans:
    'loan_id,lender_id,offer_date,contract_date,first_due_date,term_months,frequency,instalment,borrowers,apl,opted_in\n' +
    '000123,BANK-B,1999-03-31,1999-08-05,1999-12-01,204,monthly,594.57,3,118.90,true\n' +
    'L2,BANK-C,2000-02-29,2000-06-04,2000-07-31,180,quarterly,1750.83,1,,\n',
  declarations:
    'loan_id,date,type,borrower,since,amount\n000123,1999-09-22,claim,2,1999-08-19,\n' +
    '000123,2000-01-02,return_to_work,2,1999-12-15,\nL2,2001-02-01,instalment,,2001-03-01,1234.50\n',
  payments: 'reference,collector_id,date,amount\n0001,007,1999-03-26,1467.31\nVIR2,CIL-SUD,1999-04-02,68000000.07\n',
  income: 'reference,generation,date,amount\nINT-1,1999,1999-12-30,695.70\nINT-2,,2000-12-01,-1480.54\n',
};

const TYPES = {
  amount: /^(amount|apl|(mean_|ptz_)?instalment)$/,
  percent: /_pct$/,
  date: /date$|^(from|since)$/,
  month: /^month$/,
  number: /^(weight|loans|mean_years)$/,
  integer: /^(generation|borrowers?|months_per_period|(ptz_)?term_months)$/,
};
const typeOf = (header) => Object.keys(TYPES).find((type) => TYPES[type].test(header)) ?? 'text';

/** The rows of a clean file, header first, each filled cell rewritten by the function given for its type. */
export function restyle(csv, styles = {}) {
  const [header, ...rows] = parse(csv);
  const style = (text, index) => (text === '' ? '' : (styles[typeOf(header[index])]?.(text) ?? text));
  return [header.map(styles.header ?? String), ...rows.map((row) => row.map(style))];
}

export const asText = (rows, options) => stringify(rows, options);

export const numbers = (grouping, mark) => (text) => {
  const [whole, fraction] = text.split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, grouping) + (fraction ? mark + fraction : '');
};
export const everyNumber = (style) => ({ amount: style, percent: style, number: style });
export const dayFirst = (separator) => (text) => text.split('-').reverse().join(separator);

/** Windows-1252, semicolons, `1 234,56`, `31/03/1999` and a title row. */
export function asFrenchExcel(csv) {
  const rows = restyle(csv, { ...everyNumber(numbers('\u00a0', ',')), date: dayFirst('/'), month: dayFirst('/') });
  const blank = rows[0].map(() => '');
  const title = ['Fonds de soutien : état arrêté au 31/12/2024', ...blank.slice(1)];
  return iconv.encode(asText([title, blank, ...rows], { delimiter: ';', record_delimiter: '\r\n' }), 'windows-1252');
}

/** Typed cells, as a spreadsheet stores them: serial days, ratios for percentages, binary numbers in full. */
export function typedCells(csv, { date1904 = false } = {}) {
  const serial = (date) => (Date.parse(date) - Date.UTC(1970, 0, 1)) / 86_400_000 + (date1904 ? 24_107 : 25_569);
  return restyle(csv, {
    amount: (text) => ({ value: Number(text).toPrecision(17), format: '#,##0.00\\ "€"' }),
    percent: (text) => ({ value: (Number(text) / 100).toExponential(16).toUpperCase(), format: 10 }),
    number: (value) => ({ value }),
    integer: (value) => ({ value }),
    date: (text) => ({ value: serial(text), format: 14 }),
    month: (text) => ({ value: serial(`${text}-01`), format: '[$-40C]mmm\\-yy;@' }),
    text: (text) => (/^0\d+$/.test(text) ? { value: Number(text), format: '0'.repeat(text.length) } : text),
  });
}

const escaped = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/**
 * A workbook written part by part, apart from the library that the product writes with. A cell is a text,
 * `{ value, format }` or `{ xml }`. `edit` may change the parts before they are zipped.
 */
export function asWorkbook(sheets, { date1904 = false, hidden = [], edit = () => undefined } = {}) {
  const strings = new Map();
  const formats = [0];
  const cell = (content, column, row) => {
    const start = `<c r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (content === '') return '';
    if (content.xml) return `${start} ${content.xml}</c>`;
    if (typeof content === 'string') {
      if (!strings.has(content)) strings.set(content, strings.size);
      return `${start} t="s"><v>${strings.get(content)}</v></c>`;
    }
    const { value, format = 0 } = content;
    if (!formats.includes(format)) formats.push(format);
    return `${start} s="${formats.indexOf(format)}"><v>${value}</v></c>`;
  };
  const each = (items, xml) => items.map(xml).join('');
  const names = Object.keys(sheets);
  const parts = {};
  for (const [index, rows] of Object.values(sheets).entries()) {
    const xml = each(rows, (cells, row) => `<row r="${row + 1}">${each(cells, (one, at) => cell(one, at, row))}</row>`);
    parts[`xl/worksheets/sheet${index}.xml`] = `<worksheet><sheetData>${xml}</sheetData></worksheet>`;
  }
  const state = (name) => (hidden.includes(name) ? 'hidden' : 'visible');
  const list = each(names, (name, index) => `<sheet name="${name}" state="${state(name)}" r:id="s${index}"/>`);
  parts['xl/workbook.xml'] = `<workbook><workbookPr date1904="${+date1904}"/><sheets>${list}</sheets></workbook>`;
  const link = (id, type, target) => `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}.xml"/>`;
  parts['xl/_rels/workbook.xml.rels'] =
    `<Relationships>${each(names, (_, index) => link(`s${index}`, 'worksheet', `worksheets/sheet${index}`))}` +
    `${link('a', 'styles', 'styles')}${link('b', 'sharedStrings', '/xl/sharedStrings')}</Relationships>`;
  parts['xl/sharedStrings.xml'] =
    `<sst>${each([...strings.keys()], (text) => `<si><t>${escaped(text)}</t></si>`)}</sst>`;
  const idOf = (format, index) => (typeof format === 'number' ? format : 164 + index);
  const custom = (code, index) =>
    code.length ? `<numFmt numFmtId="${164 + index}" formatCode="${escaped(code)}"/>` : '';
  parts['xl/styles.xml'] =
    `<styleSheet><numFmts>${each(formats, custom)}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>` +
    `<cellXfs>${each(formats, (format, index) => `<xf numFmtId="${idOf(format, index)}"/>`)}</cellXfs></styleSheet>`;
  edit(parts);
  const entries = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: '2000-01-02' }));
}

/** The rows as the API takes them. */
export function asObjects(csv) {
  const [header, ...rows] = restyle(csv, { integer: Number });
  const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  const typed = (name, value) => (name === 'loans' ? Number(value) : name === 'opted_in' ? value === 'true' : value);
  return rows.map((row) =>
    Object.fromEntries(header.flatMap((name, at) => (row[at] === '' ? [] : [[camelCase(name), typed(name, row[at])]]))),
  );
}
