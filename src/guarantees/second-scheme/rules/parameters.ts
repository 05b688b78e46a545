import { addMonths, monthEnd, plainDate, type PlainDate } from '../../../kernel/dates.js';
import { explained, type Explained } from '../../../kernel/explanation.js';
import { inForce, type Versions } from '../../rules/dated.js';

/** The law of 20 July 2020. Articles are the numbers of the National Bank of Belgium's questions and answers. */
export const SECOND_SCHEME = {
  /** 4.8 */
  firstGrant: plainDate('2020-07-24'),
  termAboveMonths: 12,
  /** 4.6, 4.7: the budget of both schemes, and the part of a lender's share that may go to this one. */
  budget: '50000000000.00',
  envelopeRate: '0.2',
  sharesNotified: plainDate('2020-04-14'),
  /** 4.12 */
  smallestLender: '20000.00',
  /** 4.11 */
  stateRate: '0.8',
  /** 4.25 */
  wageBillMultiple: 2,
  turnoverRate: '0.25',
  /** 4.10 */
  monthsToCall: 18,
  premium: { shortTermMonths: 36, shortRate: '0.005', longRate: '0.01', daysAYear: 360 },
} as const;

interface Window {
  readonly from: PlainDate;
  readonly source: string;
  readonly lastGrant: PlainDate;
  readonly longestTermMonths: number;
}

/** 4.8, 4.13. Each decree is read as applying from the day that it bears. */
const WINDOWS: Versions<Window> = [
  {
    from: SECOND_SCHEME.firstGrant,
    source: 'law of 20 July 2020',
    lastGrant: plainDate('2020-12-31'),
    longestTermMonths: 36,
  },
  {
    from: plainDate('2020-12-24'),
    source: 'royal decree of 24 December 2020',
    lastGrant: plainDate('2021-06-30'),
    longestTermMonths: 60,
  },
  {
    from: plainDate('2021-06-14'),
    source: 'royal decree of 14 June 2021',
    lastGrant: plainDate('2021-12-31'),
    longestTermMonths: 60,
  },
];

export function windowOn(date?: PlainDate): Window {
  return inForce(WINDOWS, date);
}

/** 4.10, 4.30: one deadline for all loans, whatever their own dates, counted from the last maturity possible. */
export function callDeadline(on?: PlainDate): Explained<PlainDate> {
  const { source, lastGrant, longestTermMonths } = windowOn(on);
  const { monthsToCall } = SECOND_SCHEME;
  return explained(monthEnd(addMonths(lastGrant, longestTermMonths + monthsToCall)), {
    article: 'Q&A 4.10',
    formula: 'the end of the month of lastGrant + longestTermMonths + monthsToCall',
    inputs: {},
    parameters: { source, lastGrant, longestTermMonths, monthsToCall },
  });
}
