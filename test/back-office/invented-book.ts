const months = (from, count) =>
  Array.from({ length: count }, (_, k) => `${from + Math.floor(k / 12)}-${String((k % 12) + 1).padStart(2, '0')}`);

export const NORTH = { collectorId: 'NORD', name: 'Logis du Nord', from: '1998-12-01', weight: '3' };
export const SOUTH = { collectorId: 'SUD', name: 'Cœur de Méditerranée', from: '1998-12-01', weight: '1' };

export const LOAN = {
  loanId: 'P-1',
  lenderId: 'BANQUE-A',
  offerDate: '1999-04-10',
  contractDate: '1999-05-01',
  firstDueDate: '1999-06-05',
  termMonths: 180,
  instalment: '600.00',
  borrowers: 2,
};

/**
 * An invented generation 1999 whose sizing can be done on paper. Its loans last one year, so each month of relief
 * costs a twelfth of the 381.12 floor: 1,000 loans × 12 months × 10 % × 31.76 = 38,112.00. Half is the endowment,
 * 4,764.00 a quarter, of which NORD pays 3,573.00 and SUD 1,191.00.
 */
export async function inventBook(app, { rateMonths = 24, north = {}, south = {} } = {}) {
  const rates = { euribor3mPct: '3', euribor12mPct: '3.2', tmePct: '4.5' };
  await app.record('rates', ...months(1999, rateMonths).map((month) => ({ month, ...rates })));
  await app.record(
    'collectors',
    { ...NORTH, email: 'tresorerie@nord.example', iban: 'FR1420041010050500013M02606', ...north },
    { ...SOUTH, email: 'compta@sud.example', iban: 'FR7630006000011234567890189', ...south },
  );
  await app.record('hypotheses', {
    generation: 1999,
    date: '1999-03-01',
    loans: 1000,
    meanYears: '1',
    meanInstalment: '600.00',
    unemploymentPct: '10',
    coborrowerPct: '0',
    ...rates,
  });
  await app.record('loans', LOAN);
}

/** Reduces the instalments of 5 August, 5 September and 5 October 2000 by 300.00 each (art. 1-4). */
export const claimThreeMonths = (app, loanId = LOAN.loanId) =>
  app.record(
    'declarations',
    { loanId, date: '2000-06-01', type: 'claim', borrower: 1, since: '2000-05-20' },
    { loanId, date: '2000-07-01', type: 'certificate', borrower: 1 },
    { loanId, date: '2000-08-01', type: 'certificate', borrower: 1 },
  );

/** Both collectors give their commitment, and more receivables than they need to (art. 4-3). */
export const pledgeAll = (app, date) =>
  app.record(
    'pledges',
    ...[NORTH, SOUTH].flatMap(({ collectorId }) => [
      { collectorId, date, type: 'commitment', deed: 'Invented' },
      { collectorId, date, type: 'receivables', amount: '100000.00', deed: 'Invented' },
    ]),
  );
