import { Refusal } from '../../kernel/refusal.js';

export interface Account {
  readonly number: string;
  readonly label: string;
}

/** What each account is for, with a default after the French plan comptable général. */
const DEFAULTS = {
  retained: { number: '110000', label: 'Report à nouveau' },
  liaison: { number: '181000', label: 'Liaison entre générations' },
  calls_receivable: { number: '411100', label: 'Collecteurs, appels à recevoir' },
  surcharges_receivable: { number: '411200', label: 'Collecteurs, majorations à recevoir' },
  collector_credit: { number: '419100', label: 'Collecteurs, avances reçues' },
  subsidies_payable: { number: '467100', label: 'SGFGAS, subventions à verser' },
  refunds_payable: { number: '467200', label: 'Collecteurs, reversements à effectuer' },
  set_aside: { number: '467800', label: 'Opérations étrangères au fonds' },
  suspense: { number: '471000', label: "Compte d'attente" },
  placements: { number: '507000', label: 'Bons du Trésor et valeurs assimilées' },
  unreconciled_cash: { number: '511000', label: 'Trésorerie non rapprochée' },
  bank: { number: '512000', label: 'Banque' },
  write_offs: { number: '654000', label: 'Créances abandonnées' },
  subsidies: { number: '657000', label: 'Subventions aux prêteurs' },
  refunds: { number: '658000', label: 'Reversements aux collecteurs' },
  contributions: { number: '756000', label: 'Dotations et cotisations' },
  surcharges: { number: '763000', label: 'Majorations de retard' },
  income: { number: '764000', label: 'Produits des placements' },
} as const satisfies Record<string, Account>;

export type Purpose = keyof typeof DEFAULTS;
export const PURPOSES = Object.keys(DEFAULTS) as [Purpose, ...Purpose[]];

export type Chart = Readonly<Record<Purpose, Account>>;

export interface ChartRow extends Account {
  readonly purpose: Purpose;
  readonly fromYear: number;
}

const isResultNumber = (number: string): boolean => /^[67]/.test(number);

/** Classes 6 and 7 start each year at zero. */
export const isResult = (purpose: Purpose): boolean => isResultNumber(DEFAULTS[purpose].number);

/** A year has one chart. Its opening entries carry the balances over to the new numbers. */
export function chartOf(year: number, rows: readonly ChartRow[]): Chart {
  const inForce = rows.filter(({ fromYear }) => fromYear <= year).sort((a, b) => a.fromYear - b.fromYear);
  return {
    ...DEFAULTS,
    ...Object.fromEntries(inForce.map(({ purpose, number, label }) => [purpose, { number, label }])),
  };
}

export function checkClass({ purpose, number }: ChartRow): void {
  if (isResult(purpose) === isResultNumber(number)) return;
  const classes = isResult(purpose) ? '6 or 7' : '1 to 5';
  throw new Refusal('wrong_class', `The account for ${purpose} must be of class ${classes}.`, { field: 'number' });
}
