/** What one forecast may ask for. A run is one draw of one scenario. */
export const LIMITS = {
  scenarios: 6,
  draws: 500,
  horizonYears: 60,
  rowsOfAKind: 50_000,
  sampleLoans: 20_000,
  /** Loans played, added up over the runs. */
  loanRuns: 1_000_000,
  /** Loans of the book that those stand for, added up over the runs. */
  bookLoanRuns: 60_000_000,
  /** Forecasts that wait for a worker. */
  waiting: 10,
} as const;
