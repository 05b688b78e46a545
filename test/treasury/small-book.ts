import { RecordFacts } from '../../src/book/record-facts.js';

/**
 * An invented generation 2000 with one loan and no interest rates. With no rate, every subsidy is known in advance:
 * 3,600 deferred for 120 months earns 454.86.
 */
export async function loadSmallBook(app) {
  const zero = { euribor3mPct: '0', euribor12mPct: '0', tmePct: '0' };
  const months = Array.from({ length: 144 }, (_, index) => new Date(Date.UTC(1999, index)).toISOString().slice(0, 7));
  await app.submit(RecordFacts, { kind: 'rates', rows: months.map((month) => ({ month, ...zero })) });
  await app.record(
    'collectors',
    { collectorId: 'A', name: 'Logement Été & Cœur', from: '1999-01-01', weight: '3', iban: 'DE89370400440532013000' },
    { collectorId: 'B', name: 'Habitat B', from: '1999-01-01', weight: '1' },
  );
  await app.record('hypotheses', {
    ...{ generation: 2000, date: '1999-12-01', loans: 10, meanYears: '15', meanInstalment: '600.00' },
    ...{ unemploymentPct: '5', coborrowerPct: '0', ...zero },
  });
  await app.record('loans', loan('L1', 'BANK-1'));
}

/** Its last instalment is in December 2012. */
export const loan = (loanId, lenderId) => ({
  ...{ loanId, lenderId, offerDate: '2000-01-05', contractDate: '2000-01-20', firstDueDate: '2000-03-05' },
  ...{ termMonths: 154, instalment: '600.00', borrowers: 1 },
});

/** Reduces the instalment of January 2002, and no other. */
export const claim = (loanId) => ({ loanId, date: '2001-11-10', type: 'claim', borrower: 1, since: '2001-11-01' });
