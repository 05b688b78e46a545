import { plainDate, type PlainDate } from '../../../kernel/dates.js';
import type { DecimalString } from '../../../kernel/decimal.js';

interface FirstSchemeRules {
  /** Q&A 3.9: the first and last days of grant, the latter as extended on 16 September 2020, and the longest term. */
  readonly from: PlainDate;
  readonly lastGrant: PlainDate;
  readonly longestTermMonths: number;
  /** Q&A 6.6/2: shares of the reference portfolio, and the part of a loss there that the State bears. */
  readonly layers: readonly {
    readonly attachment: DecimalString;
    readonly detachment: DecimalString;
    readonly stateRate: DecimalString;
  }[];
}

/** Articles are the numbers of the National Bank of Belgium's questions and answers. */
export const FIRST_SCHEME: FirstSchemeRules = {
  from: plainDate('2020-04-01'),
  lastGrant: plainDate('2020-12-31'),
  longestTermMonths: 12,
  layers: [
    { attachment: '0', detachment: '0.03', stateRate: '0' },
    { attachment: '0.03', detachment: '0.05', stateRate: '0.5' },
    { attachment: '0.05', detachment: '1', stateRate: '0.8' },
  ],
};
