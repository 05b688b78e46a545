import { wordsOf } from '../headers/words.js';

export const SERIES = {
  euribor3mPct: 'Euribor 3 months',
  euribor12mPct: 'Euribor 1 year',
  tmePct: 'TME',
} as const;
export type Series = keyof typeof SERIES;

export const ALL_SERIES = Object.keys(SERIES) as readonly Series[];

const MONTHS = '(?:m|md|mois|months?)';
const THREE_MONTHS = new RegExp(`(?<!\\d)(?:3|three|trois) ?${MONTHS}\\b`);
const ONE_YEAR = new RegExp(`(?<!\\d)(?:(?:12|twelve|douze) ?${MONTHS}|(?:1|one|un) ?(?:y|yd|an|year))\\b`);
const MATURITY = /^\d{1,2} ?[wmy]$/;

/** The rate that a title, a series key or a maturity names; `other` for a Euribor that the fund does not use. */
export function seriesNamedBy(label: string): Series | 'other' | undefined {
  const text = wordsOf(label).join(' ');
  if (/\btme\b|taux moyen des emprunts d etat/.test(text)) return 'tmePct';
  if (!text.includes('euribor') && !MATURITY.test(text)) return undefined;
  if (/\b(?:real|reel|futures?|spread|swap)\b/.test(text)) return 'other';
  const [short, long] = [THREE_MONTHS.test(text), ONE_YEAR.test(text)];
  if (short !== long) return short ? 'euribor3mPct' : 'euribor12mPct';
  return !short && /(?<!\d)\d{1,2} ?(?:[wm]|semaine)/.test(text) ? 'other' : undefined;
}
