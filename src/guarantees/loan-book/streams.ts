import type { LoanKey } from '../rules/history.js';
import type { Category } from './scheme.js';

/** `L1:P1`. The lender comes first, so that its loans are a range of the stream index. */
export function loanRef({ lenderId, loanId }: LoanKey): string {
  return `${lenderId.replace(/[%:]/g, encodeURIComponent)}:${loanId}`;
}

export function loanStream(category: Category, key: LoanKey): string {
  return `${category}-${loanRef(key)}`;
}

export function keyOfStream(stream: string): LoanKey {
  const colon = stream.indexOf(':');
  return {
    lenderId: decodeURIComponent(stream.slice(stream.indexOf('-') + 1, colon)),
    loanId: stream.slice(colon + 1),
  };
}

/** The streams of one lender, or of all, are from the first name up to the second: "." follows "-", ";" follows ":". */
export function streamRange(category: Category, lenderId?: string): [from: string, before: string] {
  if (lenderId === undefined) return [`${category}-`, `${category}.`];
  const from = loanStream(category, { lenderId, loanId: '' });
  return [from, `${from.slice(0, -1)};`];
}
