import { addMonths, earliest, type PlainDate } from '../../kernel/dates.js';
import type { Explanation } from '../../kernel/explanation.js';
import { cite, type FundRules } from '../../parameters/rules/fund-rules.js';
import type { LoanFacts } from './loan-facts.js';

export const REFUSAL_GROUNDS = ['too_early', 'too_many_claimants'] as const;

export interface ClaimRefusal {
  readonly ground: (typeof REFUSAL_GROUNDS)[number];
  readonly explanation: Explanation;
}

/** One borrower's spell of unemployment, from the claim on. */
export interface Episode {
  readonly borrower: number;
  readonly claimedOn: PlainDate;
  readonly unemployedSince: PlainDate;
  readonly refusal: ClaimRefusal | undefined;
  readonly certificates: PlainDate[];
  workResumedOn: PlainDate | undefined;
  /** The day work resumed or the date of a stop, whichever is first. */
  end: PlainDate | undefined;
}

/** Art. 1-2 to 1-7. A certificate, return or stop belongs to its borrower's latest claim, and without one to nothing. */
export function episodesOf({ terms, declarations }: LoanFacts, rules: FundRules): Episode[] {
  const episodes: Episode[] = [];
  for (const { type, date, borrower = 1, since = date } of declarations) {
    if (type === 'claim') {
      const refusal = tooEarly(since, terms.contractDate, rules) ?? tooManyClaimants(borrower, episodes, rules);
      episodes.push({
        borrower,
        claimedOn: date,
        unemployedSince: since,
        refusal,
        certificates: [],
        workResumedOn: undefined,
        end: undefined,
      });
      continue;
    }
    const episode = episodes.findLast((candidate) => candidate.borrower === borrower);
    if (!episode) continue;
    if (type === 'certificate') episode.certificates.push(date);
    if (type === 'return_to_work') episode.workResumedOn = earliest([episode.workResumedOn, since]);
    if (type === 'return_to_work' || type === 'stop') episode.end = earliest([episode.end, since]);
  }
  return episodes;
}

/** Art. 1-3: work resumed within the waiting time gives nothing. */
export function givesRelief(episode: Episode, contractDate: PlainDate, rules: FundRules): boolean {
  const { refusal, workResumedOn } = episode;
  return !refusal && !(workResumedOn && workResumedOn <= addMonths(contractDate, rules.waitingMonths));
}

function tooEarly(unemployedSince: PlainDate, contractDate: PlainDate, rules: FundRules): ClaimRefusal | undefined {
  const coveredFrom = addMonths(contractDate, rules.exclusionMonths);
  if (unemployedSince >= coveredFrom) return undefined;
  return {
    ground: 'too_early',
    explanation: {
      article: '1-3',
      formula: 'unemployedSince < coveredFrom; coveredFrom = contractDate + exclusionMonths months',
      inputs: { unemployedSince, contractDate, coveredFrom },
      parameters: cite(rules, 'exclusionMonths'),
    },
  };
}

function tooManyClaimants(borrower: number, earlier: readonly Episode[], rules: FundRules): ClaimRefusal | undefined {
  if (earlier.length < rules.maxClaimants) return undefined;
  const others = new Set(earlier.filter(({ refusal }) => !refusal).map((episode) => episode.borrower));
  others.delete(borrower);
  if (others.size < rules.maxClaimants) return undefined;
  return {
    ground: 'too_many_claimants',
    explanation: {
      article: '1-5-2',
      formula: 'otherClaimants ≥ maxClaimants',
      inputs: { otherClaimants: others.size, theirRanks: [...others].join(', ') },
      parameters: cite(rules, 'maxClaimants'),
    },
  };
}
