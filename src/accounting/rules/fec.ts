import type { PlainDate } from '../../kernel/dates.js';
import type { Money } from '../../kernel/money.js';
import { JOURNALS } from './entries.js';
import { sidesOf, type Year } from './years.js';

/** Art. A47 A-1 of the livre des procédures fiscales, in its order. */
const COLUMNS = [
  ...['JournalCode', 'JournalLib', 'EcritureNum', 'EcritureDate', 'CompteNum', 'CompteLib', 'CompAuxNum', 'CompAuxLib'],
  ...['PieceRef', 'PieceDate', 'EcritureLib', 'Debit', 'Credit', 'EcritureLet', 'DateLet', 'ValidDate'],
  ...['Montantdevise', 'Idevise'],
];

const day = (date: PlainDate): string => date.replaceAll('-', '');
const sum = (amount: Money): string => amount.toString().replace('.', ',');

/** The format has no quoting, so a separator cannot stay; and a spreadsheet must not take text for a formula. */
const text = (value: string): string =>
  value
    .replace(/[|"\s]+/g, ' ')
    .trim()
    .replace(/^[=+@-]/, "'$&");

export const fecName = (siren: string, year: number): string => `${siren}FEC${year}1231.txt`;

/** The fichier des écritures comptables. It has no analytic column, so the generation ends the account's number. */
export function fec({ chart, entries }: Year, names: ReadonlyMap<string, string>): string {
  const rows = entries.flatMap(({ journal, date, piece, pieceDate, label, lines }, index) =>
    lines.map((line) => {
      const { generation, party = '' } = line;
      const account = chart[line.purpose];
      const { debit, credit } = sidesOf(line);
      return [
        ...[journal, JOURNALS[journal], index + 1, day(date)],
        ...[`${account.number}${generation ?? '0000'}`, text(`${account.label} ${generation ?? ''}`)],
        ...[text(party), text(names.get(party) ?? party), text(piece), day(pieceDate), text(label)],
        ...[sum(debit), sum(credit), '', '', day(date), '', ''],
      ];
    }),
  );
  return [COLUMNS, ...rows].map((row) => `${row.join('\t')}\r\n`).join('');
}
