import { refusal } from './weighing.js';

/** A credit quality step of Implementing Regulation 2016/1801. */
export interface Rating {
  readonly step: number;
  readonly shortTerm: boolean;
}

/** The steps that stand for "all other ratings" in the tables of art. 263 and 264. */
export const LOWEST_STEP = { longTerm: 18, shortTerm: 4 } as const;

/** From step 1; the symbols of one step are joined by a bar. */
function scale(...lines: readonly string[]): ReadonlyMap<string, number> {
  const steps = lines.join(' ').split(' ');
  return new Map(steps.flatMap((symbols, index) => symbols.split('|').map((symbol) => [symbol, index + 1] as const)));
}

const LONG_TERM = scale(
  'AAA AA+|AA1 AA|AA2 AA-|AA3 A+|A1 A|A2 A-|A3 BBB+|BAA1 BBB|BAA2 BBB-|BAA3',
  'BB+|BA1 BB|BA2 BB-|BA3 B+|B1 B|B2 B-|B3 CCC+|CCC|CCC-|CAA1|CAA2|CAA3 CC|CA|C|SD|RD|D',
);
const SHORT_TERM = scale('A-1+|A-1|P-1|F1+|F1 A-2|P-2|F2 A-3|P-3|F3 NP|B|C|SD|RD|D');

/** The agencies whose step 17 stops at CCC. */
const STOPS_AT_CCC = /^(FITCH|SCOPE)/;

const RATING = /^(?:([^:]+):)?\s*(.+?)\s*(?:\(SF\)|SF)?$/;

/** Reads `AA-`, `Aa3 (sf)`, `Fitch: CCC-sf` or `P-1`. B, C and D are on both scales: long-term unless said. */
function readRating(text: string, shortTerm: boolean | undefined, field: string): Rating {
  const [, agency = '', symbol = ''] = RATING.exec(text.trim().toUpperCase().replace(/[−–‑]/g, '-')) ?? [];
  const long = shortTerm === true ? undefined : LONG_TERM.get(symbol);
  if (long !== undefined) {
    return { step: symbol === 'CCC-' && STOPS_AT_CCC.test(agency) ? LOWEST_STEP.longTerm : long, shortTerm: false };
  }
  const short = shortTerm === false ? undefined : SHORT_TERM.get(symbol);
  if (short !== undefined) return { step: short, shortTerm: true };
  const term = shortTerm === undefined ? '' : shortTerm ? 'short-term ' : 'long-term ';
  throw refusal('unknown_rating', field, '263', `"${text.trim()}" is not a known ${term}rating`);
}

/** Art. 270d(2): of several ratings, separated by semicolons, the second best counts. */
export function ratingOf(ratings: string, shortTerm: boolean | undefined, field: string): Rating {
  const read = ratings
    .split(/[;,|/]/)
    .filter((text) => text.trim() !== '')
    .map((text) => readRating(text, shortTerm, field));
  const [best, second] = read.toSorted((a, b) => a.step - b.step);
  if (!best) throw refusal('unknown_rating', field, '263', 'holds no rating');
  if (read.some((rating) => rating.shortTerm !== best.shortTerm)) {
    throw refusal('mixed_ratings', field, '270d', 'mixes long-term and short-term ratings');
  }
  return second ?? best;
}
