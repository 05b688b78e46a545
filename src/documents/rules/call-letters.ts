import type { BankAccount } from '../../bank/rules/orders.js';
import type { CallKind } from '../../collectors/rules/collector-facts.js';
import { Debt } from '../../collectors/rules/debt.js';
import { addDays, type PlainDate } from '../../kernel/dates.js';
import type { DecimalString } from '../../kernel/decimal.js';
import type { Amount, Money } from '../../kernel/money.js';
import { Refusal } from '../../kernel/refusal.js';
import { euros, figure, longDate, percent, spacedIban } from './french.js';
import { facts, figureColumn, heading, paragraph, table, textColumn, type Block, type Paper } from './paper.js';

/** One collector's part of a call, as it stands on a day. */
export interface CallFile {
  readonly day: PlainDate;
  readonly debt: Debt;
  /** The collector that was called, or the one that has taken it over. */
  readonly debtor: { readonly id: string; readonly name: string; readonly email?: string };
  readonly sharing: { readonly called: Amount; readonly weight: DecimalString; readonly totalWeight: DecimalString };
  readonly account: BankAccount | undefined;
}

export const CALL_NAMES: Readonly<Record<CallKind, string>> = {
  endowment: 'Dotation initiale',
  annual: 'Cotisation annuelle',
  complementary: 'Dotation complémentaire',
  exceptional: 'Versement exceptionnel',
};

const GROUNDS: Readonly<Record<CallKind, string>> = {
  endowment: 'un quart de la dotation initiale (article 3-3)',
  annual: 'la cotisation annuelle, ajustement éventuel compris (article 3-3)',
  complementary: 'la dotation complémentaire qui résulte de la révision du dimensionnement (articles 3-2 et 3-3)',
  exceptional: 'un versement exceptionnel, le fonds étant passé sous son niveau minimal (article 6-1)',
};

const GREETING: Block = paragraph('Madame, Monsieur,');
const FAREWELL: Block = paragraph('Veuillez agréer, Madame, Monsieur, l’expression de nos salutations distinguées.');
const ACCOUNT_COLUMNS = [textColumn('Décompte', 3), figureColumn('Montant')];

/** What the transfer must say, for the bank statement to be matched without a person. */
export const remittanceText = ({ call }: Debt): string => `${call.callId} ${call.collectorId}`;

export const stillOwed = (debt: Debt): Money => debt.principalUnpaid.plus(debt.surchargeUnpaid);

export function callNotice(file: CallFile): Paper {
  const { debt, sharing } = file;
  const { call } = debt;
  const weight = `poids de ${figure(sharing.weight)} sur ${figure(sharing.totalWeight)}`;
  const blocks = [
    paragraph(
      'En application de la convention du 4 février 1999 relative à la sécurisation des accédants à la propriété,',
      `le fonds de soutien a appelé le ${longDate(call.issued)}, pour les prêts de la génération ${call.generation},`,
      `${GROUNDS[call.kind]}.`,
    ),
    paragraph(
      `Cet appel de ${euros(sharing.called)} est réparti entre les associés collecteurs (article 4-1).`,
      `Votre part est payable au plus tard le ${longDate(call.due)}.`,
    ),
    table(
      ACCOUNT_COLUMNS,
      [[`Votre part de l’appel (${weight})`, euros(call.amount)], ...accountLines(debt)],
      ['Reste à verser', euros(stillOwed(debt))],
    ),
    ...(debt.isOpen
      ? [
          ...howToPay(file, debt.monthsLate > 0 ? 'dès réception' : `au plus tard le ${longDate(call.due)}`),
          paragraph(
            `Tout retard entraîne une majoration de ${percent(call.surchargePct)} du montant appelé par mois`,
            'de retard ; tout mois commencé est dû en entier (article 4-2).',
          ),
        ]
      : [paragraph('Cet appel est soldé : vous n’avez aucun versement à effectuer.')]),
  ];
  return letter(file, 'Appel de fonds', 'appel', blocks);
}

export function surchargeReminder(file: CallFile): Paper {
  const { debt, day } = file;
  const { call, nextSurchargeDay } = debt;
  const whose = `${call.collectorId} on ${call.callId}`;
  if (debt.monthsLate === 0) {
    throw new Refusal('no_surcharge', `No surcharge has accrued for ${whose} by ${day}.`, { kind: 'conflict' });
  }
  if (!debt.isOpen) throw new Refusal('nothing_owed', `Nothing is owed by ${whose} on ${day}.`, { kind: 'conflict' });
  const blocks = [
    paragraph(
      `Votre part de l’appel du ${longDate(call.issued)} était payable au plus tard le ${longDate(call.due)}.`,
      debt.settledOn
        ? `Son principal n’a été soldé que le ${longDate(debt.settledOn)}.`
        : 'Sauf erreur de notre part, elle n’a pas été intégralement versée.',
      `L’article 4-2 de la convention du 4 février 1999 prévoit une majoration de ${percent(call.surchargePct)} du`,
      'montant appelé par mois de retard, tout mois commencé étant dû en entier.',
    ),
    table(
      ACCOUNT_COLUMNS,
      [['Votre part de l’appel', euros(call.amount)], ...accountLines(debt)],
      ['Reste à verser', euros(stillOwed(debt))],
    ),
    ...howToPay(file, 'dès réception'),
    paragraph(
      ...(nextSurchargeDay ? [nextMonthWarning(debt, nextSurchargeDay)] : []),
      'Si votre virement a croisé ce courrier, la majoration sera recalculée à sa date de réception.',
    ),
  ];
  return letter(file, 'Rappel et majoration de retard', 'rappel', blocks);
}

function nextMonthWarning({ call }: Debt, nextDay: PlainDate): string {
  const unpaid = new Debt(call);
  unpaid.accrue(nextDay);
  return (
    `Si le principal ne nous est pas parvenu le ${longDate(addDays(nextDay, -1))},` +
    ` la majoration sera portée à ${euros(unpaid.surcharge)}.`
  );
}

function letter({ debt: { call }, debtor, day }: CallFile, title: string, prefix: string, body: Block[]): Paper {
  const takenOver = debtor.id === call.collectorId ? [] : [`venant aux droits de ${call.collectorId}`];
  return {
    fileName: `${prefix}-${call.callId}-${call.collectorId}`,
    title,
    subtitle: `${CALL_NAMES[call.kind]}, génération ${call.generation} – référence ${call.callId}`,
    day,
    addressee: [debtor.name, `Associé collecteur ${debtor.id}`, ...takenOver],
    blocks: [GREETING, ...body, FAREWELL, paragraph('Le service de gestion du fonds de soutien')],
  };
}

function accountLines(debt: Debt): string[][] {
  const { surchargePct, amount } = debt.call;
  const lines: [string, Money][] = [
    ['Principal déjà réglé', debt.principalPaid.negated()],
    ['Principal abandonné', debt.writtenOff.negated()],
    [`Majoration de retard : ${euros(amount)} × ${percent(surchargePct)} × ${debt.monthsLate} mois`, debt.surcharge],
    ['Majoration déjà réglée', debt.surchargePaid.negated()],
    ['Remise de majoration', debt.waived.negated()],
  ];
  return lines.filter(([, sum]) => !sum.isZero()).map(([label, sum]) => [label, euros(sum)]);
}

function howToPay({ debt, account }: CallFile, when: string): Block[] {
  const optional = (label: string, value?: string): [string, string][] => (value ? [[label, value]] : []);
  return [
    heading('Règlement par virement'),
    facts(
      ['Montant', euros(stillOwed(debt)), 'strong'],
      ['À verser', when],
      ['Bénéficiaire', account?.name ?? 'le fonds de soutien, sur son compte habituel'],
      ...optional('IBAN', account && spacedIban(account.iban)),
      ...optional('BIC', account?.bic),
      ['Libellé à reproduire', remittanceText(debt), 'strong'],
    ),
  ];
}
