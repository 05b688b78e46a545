import type { FirstLoan } from '../../guarantees/first-scheme/rules/loan.js';
import type { FirstPortfolio } from '../../guarantees/first-scheme/rules/portfolio.js';
import { plainDate, type PlainDate } from '../../kernel/dates.js';
import { Decimal, shown, ZERO } from '../../kernel/decimal.js';
import { Money } from '../../kernel/money.js';
import { assessDeal } from './assess.js';
import type { Assessment } from './assessment.schemas.js';
import type { Deal } from './deal.js';
import type { Exposure } from './deal.schemas.js';
import type { TermsRow } from './facts.js';
import { yearsLeft } from './maturity.js';
import { checkExposure, summariseTape } from './tape.js';
import { refusal, required, step } from './weighing.js';

/** Articles are the numbers of the National Bank of Belgium's questions and answers. */
const FIRST_SCHEME_CAPITAL = {
  /** Q&A 6.6. */
  reliefFrom: plainDate('2021-01-01'),
  /** Q&A 6.6/2. */
  guarantorRiskWeight: '0',
  /** CRR art. 127(1), for a loan without provisions. */
  defaultedRiskWeight: '1.5',
} as const;

/** The scheme's layers, lowest first. Each names a tranche, its holding and the State's protection of it. */
export const FIRST_SCHEME_TRANCHES: readonly string[] = ['first-loss', 'mezzanine', 'senior'];

export interface FirstSchemeBook extends FirstPortfolio {
  readonly loans: readonly FirstLoan[];
}

export function checkFirstSchemeTerms(terms: TermsRow): void {
  if (!terms.firstScheme) {
    const fields = ['loanRiskWeight', 'defaultedRiskWeight', 'guarantorRiskWeight'] as const;
    const stray = fields.find((field) => terms[field] !== undefined);
    if (stray) throw refusal('invalid_value', stray, '234', 'is for a first-scheme portfolio only');
    return;
  }
  required(terms.lenderId, 'lenderId', '234');
  required(terms.loanRiskWeight, 'loanRiskWeight', '255(6)');
  if (terms.role !== 'originator') throw refusal('invalid_value', 'role', '234', 'must be originator in this scheme');
  const flags = ['sts', 'abcp', 'npe', 'resecuritisation'] as const;
  const wrong = terms.synthetic === false ? 'synthetic' : flags.find((field) => terms[field]);
  if (wrong) throw refusal('invalid_value', wrong, '234', 'a first-scheme portfolio is a plain synthetic deal');
}

/** The book gives each loan's balance, status and maturity. A tape, if there is one, gives its weights. */
function exposuresOf(book: FirstSchemeBook, terms: TermsRow, tape: readonly Exposure[]): Exposure[] {
  const given = new Map(tape.map((exposure) => [exposure.exposureId, exposure]));
  const { loanRiskWeight, defaultedRiskWeight = FIRST_SCHEME_CAPITAL.defaultedRiskWeight } = terms;
  return book.loans
    .filter(({ outstanding }) => Money.of(outstanding).isPositive())
    .map(({ loanId, borrowerId, outstanding, inDefault, maturityDate }) => {
      const exposure: Exposure = {
        saRiskWeight: inDefault ? defaultedRiskWeight : loanRiskWeight,
        ...given.get(loanId),
        exposureId: loanId,
        obligorId: borrowerId,
        amount: outstanding,
        exposureValue: undefined,
        status: inDefault ? 'defaulted' : 'performing',
        maturity: shown(yearsLeft(undefined, maturityDate, book.date) ?? ZERO),
      };
      checkExposure(exposure, `exposures.${loanId}.`);
      return exposure;
    });
}

/**
 * Q&A 6.6: the portfolio as a synthetic securitisation. Its layers are fixed on the reference amount, so losses eat
 * them from the bottom and repayments from the top. The lender holds each one, and the State covers it pro rata.
 */
export function firstSchemeDeal(
  book: FirstSchemeBook,
  terms: TermsRow,
  tape: readonly Exposure[],
): Omit<Deal, 'date' | 'attestations'> {
  const pool = summariseTape(exposuresOf(book, terms, tape), 'portfolio');
  const left = (point: string): Money =>
    Money.rounded(Decimal.mul(book.referenceAmount, point).minus(book.loss).clamp(0, book.outstanding));
  const layers = book.layers.map(({ attachment, detachment, stateRate }, index) => {
    const top = index === book.layers.length - 1 ? Money.of(book.outstanding) : left(detachment);
    const amount = top.minus(left(attachment));
    return { id: FIRST_SCHEME_TRANCHES[index] ?? attachment, rank: book.layers.length - index, amount, stateRate };
  });
  return {
    terms: { role: 'originator', synthetic: true, reliefWaived: terms.reliefWaived },
    pool,
    tranches: layers.map(({ id, rank, amount }) => ({
      trancheId: id,
      rank,
      amount: amount.toString(),
      legalMaturity: pool.longestMaturity,
    })),
    holdings: layers.map(({ id, amount }) => ({ holdingId: id, trancheId: id, nominal: amount.toString() })),
    protections: layers
      .filter(({ stateRate }) => !new Decimal(stateRate).isZero())
      .map(({ id, amount, stateRate }) => ({
        protectionId: id,
        holdingId: id,
        amount: amount.scaled(new Decimal(stateRate)).toString(),
        providerRiskWeight: terms.guarantorRiskWeight ?? FIRST_SCHEME_CAPITAL.guarantorRiskWeight,
      })),
  };
}

function tooEarly(date: PlainDate): string | undefined {
  const { reliefFrom } = FIRST_SCHEME_CAPITAL;
  return date < reliefFrom ? `the guarantee cannot be taken into account before ${reliefFrom} (Q&A 6.6)` : undefined;
}

/** Q&A 6.6: no relief before 2021, and never more than the unguaranteed loans would weigh. */
export function assessFirstScheme(deal: Deal): Assessment {
  const assessment = assessDeal(deal, tooEarly(deal.date));
  const { riskWeightedAmount: securitised, unsecuritisedAmount = securitised } = assessment;
  if (new Decimal(securitised).lte(unsecuritisedAmount)) return assessment;
  const capped = assessDeal(deal, 'the guarantee never raises the risk-weighted amount (Q&A 6.6)');
  const comparison = step('Q&A 6.6', 'amount = min(securitised, unguaranteed)', {
    securitised,
    unguaranteed: unsecuritisedAmount,
  });
  return { ...capped, bounds: ['unguaranteed_amount'], working: [...capped.working, comparison] };
}
