import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeInventedBook } from '../../src/demo/book-files.js';
import { inventIban } from '../../src/demo/invented-market.js';
import { importFiles, runUntil } from '../support/book.js';

export const MARKUP = '<img src=x onerror="document.title=1"><b>Sud</b>';

/** A loan of 600 a month, due on the 5th. */
export const loan = (loanId) => ({
  loanId,
  lenderId: 'BANK-T',
  offerDate: '1999-05-01',
  contractDate: '1999-06-01',
  firstDueDate: '1999-07-05',
  termMonths: 180,
  instalment: '600.00',
  borrowers: 1,
});

/** Something for every screen, all of it invented, closed up to the end of 2001. */
export async function fillBook(app) {
  const post = async (path, ...rows) => {
    for (const body of rows) {
      const answer = await app.request('POST', `/v1/${path}`, { body });
      if (answer.status >= 300) throw new Error(`${path}: ${answer.body.detail}`);
    }
  };
  const folder = mkdtempSync(join(tmpdir(), 'soutien-console-'));
  await writeInventedBook(folder, 20, 1);
  await importFiles(app, folder);
  rmSync(folder, { recursive: true });

  await post('collectors', { collectorId: 'CIL/MARKUP', name: MARKUP, from: '1999-01-01', weight: '0' });
  await post('loans', loan('T-RELIEF'), loan('T-NEW'));
  const proofs = ['2001-01-10', '2001-02-10'].map((date, index) => ({ date, type: index ? 'certificate' : 'claim' }));
  await post('loans/T-RELIEF/declarations', ...proofs);
  const bill = { securityId: 'BTF-1', name: 'Invented bill', class: 'treasury_bill', maturityDate: '2002-06-30' };
  await post('securities', { ...bill, liquid: true });
  await post('placements', {
    reference: 'P1',
    securityId: 'BTF-1',
    date: '2001-07-02',
    type: 'purchase',
    nominal: '100',
    amount: '97',
  });
  await post('pledges', { collectorId: 'CIL-NORD', date: '1999-12-31', type: 'commitment', deed: 'Deed 1' });
  await runUntil(app, '2001-12-31');
  await fillBank(post);
  await fillGuarantees(post);
  await fillCapital(post);
}

async function fillBank(post) {
  const account = inventIban(90);
  const from = '1999-01-01';
  await post(
    'bank/details',
    { holder: 'fund', from, name: 'Fonds (fictif)', iban: account },
    { holder: 'sgfgas', from, name: 'SGFGAS (fictif)', iban: inventIban(91) },
  );
  const date = '2002-01-03';
  const entries = [
    { date, amount: '12.34', counterparty: 'Payeur inconnu', text: 'VIR SEPA 0042' },
    { date, amount: '-2.34', text: 'Frais de tenue de compte' },
  ];
  await post('bank/statements', {
    account,
    openingDate: date,
    opening: '0',
    closingDate: date,
    closing: '10',
    entries,
  });
  await post('bank/orders', { kind: 'subsidies', until: '2001-12-31' });
}

async function fillGuarantees(post) {
  const lenderId = 'BANK-T';
  const pge = { lenderId, loanId: 'P1' };
  await post('guarantees/pge/loans', { ...pge, grantDate: '2020-05-01', principal: '1000000', initialRate: '0.9' });
  await post(
    'guarantees/pge/entries',
    { ...pge, date: '2021-03-01', type: 'default' },
    { ...pge, date: '2021-06-01', type: 'advance', amount: '300000' },
  );
  await post('guarantees/be-lenders', { lenderId, marketSharePct: '10', businessCredit: '1000000000' });
  const first = { lenderId, loanId: 'F1' };
  const terms = { principal: '500000', borrowerId: 'B1' };
  await post('guarantees/be-first/loans', { ...first, ...terms, grantDate: '2020-05-01', maturityDate: '2021-04-30' });
  await post(
    'guarantees/be-first/entries',
    { ...first, date: '2021-02-01', type: 'default' },
    { ...first, date: '2021-09-01', type: 'loss', amount: '40000' },
  );
  const second = { lenderId, loanId: 'S1', sme: true, optedIn: true, turnover: '8000000' };
  await post('guarantees/be-second/loans', {
    ...second,
    ...terms,
    grantDate: '2020-09-01',
    maturityDate: '2023-08-31',
  });
}

async function fillCapital(post) {
  const on = { dealId: 'SME-1', date: '2024-03-31' };
  const rows = (...parts) => parts.map((part) => ({ ...on, ...part }));
  await post('capital/deals', { ...on, name: 'Invented SME pool', role: 'investor' });
  await post('capital/exposures', {
    ...on,
    exposureId: 'E1',
    amount: '1000000',
    saRiskWeight: '1',
    status: 'performing',
  });
  await post(
    'capital/tranches',
    ...rows(
      { trancheId: 'A', rank: 1, amount: '800000', legalMaturity: '3.5' },
      { trancheId: 'B', rank: 2, amount: '150000', legalMaturity: '3.5' },
      { trancheId: 'C', rank: 3, amount: '50000', legalMaturity: '3.5' },
    ),
  );
  await post('capital/holdings', { ...on, holdingId: 'H1', trancheId: 'C', nominal: '10000' });
  await post('capital/attestations', {
    ...on,
    condition: 'pool_known',
    holds: true,
    attestedBy: 'Risk',
    evidence: 'Minutes',
  });
  await post('capital/assessments', on);
}
