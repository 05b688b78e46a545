import type { Account } from './chart.js';
import { trialBalance, type Year } from './years.js';

/** Without the signs that begin a comment, a tag or a note, or end a code. */
const text = (value: string): string => value.replace(/[;|:(),[\]\s]+/g, ' ').trim();

const nameOf = ({ number }: Account, generation: number | undefined): string => `${number}:${generation ?? 'common'}`;

/** A journal for hledger, with every account declared, so that it passes `hledger check --strict`. */
export function hledgerJournal(books: Year): string {
  const accounts = trialBalance(books).map(
    ({ account, generation }) => `account ${nameOf(account, generation)}  ; ${text(account.label)}\n`,
  );
  const entries = books.entries.map(({ journal, date, piece, label, lines }, index) => {
    const postings = lines.map(({ purpose, generation, party, amount }) => {
      const name = nameOf(books.chart[purpose], generation).padEnd(20);
      return `    ${name}  ${amount.toString().padStart(15)} EUR${party ? `  ; party:${text(party)}` : ''}\n`;
    });
    return `${date} * (${index + 1}) ${text(label)}  ; journal:${journal}, piece:${text(piece)}\n${postings.join('')}`;
  });
  return ['decimal-mark .\ncommodity 1000.00 EUR\n', accounts.join(''), ...entries].join('\n');
}
