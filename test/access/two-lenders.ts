import { runUntil } from '../support/book.js';

/** Invented lenders, whose ids and figures are odd enough to be looked for in any answer. */
export const WATCHED = { lenderId: 'BANK-QZX', loanId: 'LOAN-QZX', instalment: '987.65', principal: '76543.21' };
export const CURIOUS = { lenderId: 'BANK-A', loanId: 'LOAN-A', instalment: '500.00', principal: '1000.00' };

const RATES = { euribor3mPct: '3', euribor12mPct: '3.2', tmePct: '4.5' };
const month = (index) => new Date(Date.UTC(1999, index, 1)).toISOString().slice(0, 7);

/** Each lender gets a loan with a subsidised period of unemployment, a guaranteed loan and an import. */
export async function bookOfTwoLenders(app) {
  await app.record('rates', ...Array.from({ length: 48 }, (_, index) => ({ month: month(index), ...RATES })));
  await app.record('collectors', { collectorId: 'C1', name: 'Invented collector', from: '1999-01-01', weight: '1' });
  const portfolio = { loans: 2, meanYears: '15', meanInstalment: '600', unemploymentPct: '5', coborrowerPct: '50' };
  await app.record('hypotheses', { generation: 2000, date: '1999-12-01', ...portfolio, ...RATES });

  const importIds = [];
  for (const { lenderId, loanId, instalment, principal } of [WATCHED, CURIOUS]) {
    const dates = { offerDate: '2000-01-10', contractDate: '2000-02-01', firstDueDate: '2000-03-05' };
    await app.record('loans', { loanId, lenderId, ...dates, termMonths: 180, instalment, borrowers: 1 });
    await app.record('declarations', { loanId, date: '2001-04-01', type: 'claim', borrower: 1, since: '2001-03-20' });
    for (let index = 28; index < 33; index++) {
      await app.record('declarations', { loanId, date: `${month(index)}-01`, type: 'certificate', borrower: 1 });
    }
    const asLender = { role: 'lender', party: lenderId };
    const guaranteed = { lenderId, loanId, principal, grantDate: '2020-09-01', initialRate: '0.9' };
    expect((await app.request('POST', '/v1/guarantees/pge/loans', { ...asLender, body: guaranteed })).status).toBe(201);
    const upload = await app.request('POST', `/v1/imports?kind=declarations&name=${loanId}.csv`, {
      ...asLender,
      body: `loan_id,date,type\n${loanId},someday,prepaid\n`,
      headers: { 'content-type': 'text/csv' },
    });
    expect(upload.status).toBe(202);
    importIds.push(upload.body.id);
  }
  expect(await runUntil(app, '2002-11-30')).toMatchObject({ closedUntil: '2002-11-30' });
  return { watchedImport: importIds[0] };
}
