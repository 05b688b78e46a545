import type { Explanation } from '../../../kernel/explanation.js';
import { pgeBalances, type PgeHistory } from './life.js';
import { inPercent, residualGuarantee } from './residual-guarantee.js';

interface BandDrop {
  /** Names where the loan stands, so that each further drop is a new alert. */
  readonly key: string;
  readonly message: string;
  readonly explanation: Explanation;
}

/** Present while a loan that is not repaid stands below the band of its grant. */
export function bandDrop(history: PgeHistory): BandDrop | undefined {
  const { lenderId, loanId, initialRate } = history.grant;
  const balances = pgeBalances(history);
  const { band, residualRate, reasons, explanation } = residualGuarantee(balances);
  if (band === initialRate || residualRate === null) return undefined;

  const subject = `PGE loan ${loanId} of lender ${lenderId}`;
  if (band === null) {
    const causes = reasons.map(({ message }) => message).join(' ');
    // One default is one alert, however the rate moves during it.
    const key = balances.performing ? 'rate_too_low' : 'in_default';
    return { key, message: `${subject} is no longer eligible. ${causes}`, explanation };
  }
  const rates = `its residual rate is ${inPercent(residualRate)}, from ${inPercent(initialRate)} at the grant`;
  return { key: `band_${band}`, message: `${subject} must be declared at ${inPercent(band)}: ${rates}.`, explanation };
}
