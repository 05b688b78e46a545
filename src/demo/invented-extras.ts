import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { range } from '../kernel/collections.js';
import { addDays, addMonths, plainDate } from '../kernel/dates.js';
import { Dice } from '../kernel/dice.js';
import { inventCollectors, inventIban } from './invented-market.js';

type Rows = Readonly<Record<string, readonly object[]>>;

export const INVENTED_DEAL = { dealId: 'RMBS-FICTIF', date: '2022-12-31' } as const;

/** Receivables pledged for each loan of the book: well above any collector's contributions. */
const PLEDGED_A_LOAN = 1000;

/** Writes, as JSON files, what lies around the fund and moves none of its money: accounts, pledges and the other schemes. */
export async function writeInventedExtras(folder: string, loans: number, seed: number): Promise<void> {
  const dice = new Dice(seed);
  const kinds = {
    ...backOffice(loans),
    ...frenchGuarantees(dice),
    ...belgianGuarantees(dice),
    ...securitisation(dice),
  };
  for (const [kind, rows] of Object.entries(kinds)) await writeFile(join(folder, `${kind}.json`), JSON.stringify(rows));
}

function backOffice(loans: number): Rows {
  const date = '1999-01-01';
  const collectors = [...new Set(inventCollectors().map(({ collectorId }) => collectorId))];
  return {
    'bank-details': [
      { holder: 'fund', from: date, name: 'Fonds de soutien (fictif)', iban: inventIban(100) },
      { holder: 'sgfgas', from: date, name: 'SGFGAS (compte fictif)', iban: inventIban(101) },
    ],
    pledges: collectors.flatMap((collectorId) => [
      { collectorId, date, type: 'commitment', deed: `ENG-${collectorId}` },
      {
        collectorId,
        date,
        type: 'receivables',
        deed: `NAN-${collectorId}`,
        amount: `${(loans + 5) * PLEDGED_A_LOAN}.00`,
      },
    ]),
  };
}

function frenchGuarantees(dice: Dice): Rows {
  const loans = range(12).map((index) => ({
    lenderId: index % 2 ? 'BANQUE-A' : 'BANQUE-B',
    loanId: `PGE-${101 + index}`,
    grantDate: addDays(plainDate('2020-04-15'), dice.between(0, 200)),
    principal: `${dice.between(5, 40) * 10_000}.00`,
    initialRate: dice.pick(['0.9', '0.9', '0.8', '0.7']),
  }));
  const entries = loans.slice(0, 4).flatMap(({ lenderId, loanId, grantDate }, index) => [
    { lenderId, loanId, date: addMonths(grantDate, 18), type: 'default' },
    { lenderId, loanId, date: addMonths(grantDate, 20), type: 'advance', amount: `${(index + 1) * 8000}.00` },
  ]);
  return { 'pge-loans': loans, 'pge-entries': entries };
}

function belgianGuarantees(dice: Dice): Rows {
  const lenderId = 'BANQUE-C';
  const grant = (loanId: string, from: string, months: number): object => {
    const grantDate = addDays(plainDate(from), dice.between(0, 120));
    const principal = `${dice.between(10, 30) * 10_000}.00`;
    return {
      lenderId,
      loanId,
      borrowerId: `E-${loanId}`,
      grantDate,
      maturityDate: addMonths(grantDate, months),
      principal,
    };
  };
  const losses = ['BE1-1', 'BE1-2'].flatMap((loanId) => [
    { lenderId, loanId, date: '2021-01-15', type: 'default' },
    { lenderId, loanId, date: '2021-09-30', type: 'loss', amount: '90000.00' },
  ]);
  const company = { sme: true, optedIn: true, turnover: '2000000.00' };
  return {
    'be-lenders': [{ lenderId, marketSharePct: '2', businessCredit: '900000000.00' }],
    'be-first-loans': range(20).map((index) => grant(`BE1-${index + 1}`, '2020-04-15', 12)),
    'be-first-entries': losses,
    'be-second-loans': range(6).map((index) => ({ ...grant(`BE2-${index + 1}`, '2020-08-15', 36), ...company })),
  };
}

/** A hundred home loans of 100,000, in three tranches that an investor holds a tenth of. */
function securitisation(dice: Dice): Rows {
  const tranches = [85, 10, 5].map((percent, index) => ({ trancheId: 'ABC'.charAt(index), rank: index + 1, percent }));
  const ofDeal = (rows: readonly object[]): object[] => rows.map((row) => ({ ...INVENTED_DEAL, ...row }));
  return {
    'capital-deals': ofDeal([{ role: 'investor', name: 'Prêts immobiliers (fictif)' }]),
    'capital-exposures': ofDeal(
      range(100).map((index) => ({
        exposureId: `E${index + 1}`,
        amount: '100000.00',
        status: index < 2 ? 'defaulted' : 'performing',
        saRiskWeight: dice.pick(['0.35', '0.35', '0.75']),
      })),
    ),
    'capital-tranches': ofDeal(
      tranches.map(({ percent, ...tranche }) => ({
        ...tranche,
        amount: `${percent}00000.00`,
        legalMaturityDate: '2030-12-31',
      })),
    ),
    'capital-holdings': ofDeal(
      tranches.map(({ trancheId, percent }) => ({
        holdingId: `H-${trancheId}`,
        trancheId,
        nominal: `${percent}0000.00`,
      })),
    ),
  };
}
