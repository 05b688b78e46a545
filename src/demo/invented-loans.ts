import { range } from '../kernel/collections.js';
import { addDays, addMonths, dateOf, yearOf, type PlainDate } from '../kernel/dates.js';
import type { Dice } from '../kernel/dice.js';
import { Money } from '../kernel/money.js';
import type { DeclarationRow, LoanRow } from '../loans/loan.schemas.js';
import { GENERATIONS } from './invented-market.js';

export interface InventedLoan {
  readonly loan: LoanRow;
  readonly declarations: DeclarationRow[];
}

const LENDERS = ['BANQUE-A', 'BANQUE-B', 'BANQUE-C', 'BANQUE-D'] as const;
const YEARLY_RISK_PCT = 5;
const YEARLY_PREPAYMENT_PCT = 2;
/** Years in which jobs are lost twice as often. */
const HARD_YEARS: readonly number[] = [2003, 2009, 2010];

const euros = (cents: number): string => Money.ofCents(BigInt(cents)).toString();

/** The loan of that rank, with all that will ever be declared about it. */
export function inventLoan(rank: number, dice: Dice): InventedLoan {
  const loan = inventTerms(rank, dice);
  const { loanId, contractDate, termMonths } = loan;
  const years = termMonths / 12;
  const prepaidIn = range(years).find(() => dice.chance(YEARLY_PREPAYMENT_PCT));
  const dayIn = (year: number): PlainDate => addDays(contractDate, year * 365 + dice.between(1, 364));
  const end = prepaidIn === undefined ? addMonths(contractDate, termMonths) : dayIn(prepaidIn);

  const declarations = range(loan.borrowers).flatMap((index) => {
    const own: DeclarationRow[] = [];
    for (const year of range(years)) {
      const since = dayIn(year);
      const risk = YEARLY_RISK_PCT * (HARD_YEARS.includes(yearOf(since)) ? 2 : 1);
      if (dice.chance(risk) && since > (own.at(-1)?.date ?? ''))
        own.push(...inventEpisode(loanId, index + 1, since, dice));
    }
    return own;
  });
  if (dice.chance(8))
    declarations.push({ loanId, date: dayIn(3), type: 'apl', amount: euros(dice.between(0, 25_000)) });
  const before = declarations.filter(({ date }) => date < end);
  return { loan, declarations: prepaidIn === undefined ? before : [...before, { loanId, date: end, type: 'prepaid' }] };
}

function inventTerms(rank: number, dice: Dice): LoanRow {
  const generation = GENERATIONS[rank % GENERATIONS.length] ?? GENERATIONS[0];
  const offerDate =
    generation === 1999
      ? addDays(dateOf(1999, 4, 1), dice.between(0, 235))
      : addDays(dateOf(generation, 1, 1), dice.between(0, 325));
  const contractDate = addDays(offerDate, dice.between(11, 35));
  const firstDueDate = addDays(contractDate, dice.between(25, 60));
  const quarterly = dice.chance(6);
  const months = quarterly ? 3 : 1;
  const termMonths = dice.pick([120, 144, 180, 204]);
  const ptz = dice.chance(20) && {
    ptzInstalment: euros(dice.between(6000, 14_000) * months),
    ptzFirstDueDate: addMonths(firstDueDate, dice.pick([0, 60])),
    ptzTermMonths: 156,
  };
  return {
    loanId: `L${generation}-${String(Math.floor(rank / GENERATIONS.length) + 1).padStart(6, '0')}`,
    lenderId: dice.pick(LENDERS),
    ...{ offerDate, contractDate, firstDueDate, termMonths, ...ptz },
    frequency: quarterly ? 'quarterly' : 'monthly',
    instalment: euros(dice.between(30_000, 80_000) * months),
    borrowers: dice.chance(40) ? 1 : dice.chance(95) ? 2 : 3,
    apl: dice.chance(45) ? euros(dice.between(4000, 30_000)) : undefined,
  };
}

/** A claim, a certificate nearly every month, and a return to work that is sometimes declared late. */
function inventEpisode(loanId: string, borrower: number, since: PlainDate, dice: Dice): DeclarationRow[] {
  const claimedOn = addDays(since, dice.between(3, 30));
  const months = dice.between(2, 14);
  const certificates = range(months)
    .filter(() => dice.chance(96))
    .map((month): DeclarationRow => ({ loanId, borrower, type: 'certificate', date: addMonths(claimedOn, month + 1) }));
  const declaredOn = addDays(addMonths(claimedOn, months), dice.between(5, 25));
  const resumedOn = addDays(declaredOn, dice.chance(3) ? -dice.between(55, 60) : -dice.between(0, 4));
  return [
    { loanId, borrower, type: 'claim', date: claimedOn, since },
    ...certificates,
    { loanId, borrower, type: 'return_to_work', date: declaredOn, since: resumedOn },
  ];
}
