import { addMonths } from '../../../kernel/dates.js';
import { reasonsAmong, type Reason } from '../../rules/reason.js';
import type { creditFields, SecondGrant } from './facts.js';
import { SECOND_SCHEME, windowOn } from './parameters.js';

type Credit = Pick<SecondGrant, keyof typeof creditFields>;

/**
 * Every reason why the scheme does not cover a credit, under the rules of the day of its grant.
 * `inFirstScheme` says whether the loan that it refinances, if any, is in a first-scheme portfolio.
 */
export function secondSchemeExclusions(credit: Credit, inFirstScheme: boolean): Reason[] {
  const { grantDate, maturityDate, product, purpose } = credit;
  const { firstGrant, termAboveMonths } = SECOND_SCHEME;
  const { lastGrant, longestTermMonths, source } = windowOn(grantDate);
  const refinancesFirst = purpose === 'first_scheme_refinancing';

  return reasonsAmong([
    [grantDate < firstGrant, 'granted_too_early', 'Q&A 4.28', `It was granted before ${firstGrant}.`],
    [grantDate > lastGrant, 'granted_too_late', 'Q&A 4.8', `It was granted after ${lastGrant}.`],
    [
      maturityDate <= addMonths(grantDate, termAboveMonths),
      'term_too_short',
      'Q&A 4.13',
      `Its term is not above ${termAboveMonths} months.`,
    ],
    [
      maturityDate > addMonths(grantDate, longestTermMonths),
      'term_too_long',
      'Q&A 4.13',
      `Its term is above the ${longestTermMonths} months allowed at its grant (${source}).`,
    ],
    [!credit.sme, 'not_sme', 'Q&A 4.13', 'The borrower is not a small or medium-sized non-financial undertaking.'],
    [!credit.optedIn, 'not_opted_in', 'Q&A 4.7', 'The scheme was not chosen by the time of the grant.'],
    [purpose === 'refinancing', 'refinancing', 'Q&A 4.13 1°', `It repays credit granted before ${firstGrant}.`],
    [purpose === 'redrawing', 'redrawing', 'Q&A 4.13 2°', `It renews credit granted before ${firstGrant}.`],
    [product === 'leasing', 'leasing', 'Q&A 4.13 3°', 'Leasing is excluded.'],
    [product === 'factoring', 'factoring', 'Q&A 4.13 4°', 'Factoring is excluded.'],
    [
      product === 'consumer' || product === 'mortgage',
      'book_vii_credit',
      'Q&A 4.13 5°',
      'Consumer and mortgage credit under Book VII is excluded.',
    ],
    [
      product === 'syndicated' && !credit.distinctCommitment,
      'no_distinct_commitment',
      'Q&A 4.17',
      "The lender's part of the syndicate is not a distinct commitment.",
    ],
    [
      refinancesFirst && !inFirstScheme,
      'not_in_first_scheme',
      'Q&A 4.14',
      "The loan that it refinances is not one of the borrower's in the first-scheme portfolio.",
    ],
    [
      refinancesFirst && !credit.forbearanceExpected,
      'no_forbearance_expected',
      'Q&A 4.14',
      'No forbearance was expected on the loan that it refinances.',
    ],
  ]);
}
