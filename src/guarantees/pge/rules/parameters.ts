import { plainDate, type PlainDate } from '../../../kernel/dates.js';
import type { DecimalString } from '../../../kernel/decimal.js';

interface PgeRules {
  readonly from: PlainDate;
  readonly article: string;
  /** The shares that the State guarantees at the grant. They are also the bands; highest first. */
  readonly bands: readonly DecimalString[];
  readonly eligibleFrom: DecimalString;
}

/** The shares are those of the order of 23 March 2020, and the note gives no other version. */
export const PGE_RULES: PgeRules = {
  from: plainDate('2020-03-23'),
  article: 'Banque de France decision 2020-02, art. 4 (BDF1) 1. a) iii) k)',
  bands: ['0.9', '0.8', '0.7'],
  eligibleFrom: '0.7',
};
