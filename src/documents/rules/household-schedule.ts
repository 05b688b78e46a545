import { Money } from '../../kernel/money.js';
import type { LoanView } from '../../loans/loan-view.schemas.js';
import type { FundRules } from '../../parameters/rules/fund-rules.js';
import { euros, longDate, monthName, percent, shortDate, sumOfAmounts } from './french.js';
import { facts, figureColumn, heading, note, paragraph, table, textColumn, type Block, type Paper } from './paper.js';

/** For the lender to hand to the household. The book knows no borrower's name, so it names the loan. */
export function householdSchedule(loan: LoanView, rules: FundRules): Paper {
  return {
    fileName: `echeancier-${loan.loanId}`,
    title: 'Échéancier de report et de remboursement',
    subtitle: `Prêt d’accession sociale ${loan.loanId}`,
    day: loan.on,
    blocks: [
      paragraph(
        `En cas de chômage, vos échéances peuvent être allégées de ${percent(rules.reductionPct)}, dans la limite de`,
        'leur montant net de l’aide personnalisée au logement. Les sommes reportées ne portent aucun intérêt et se',
        'remboursent à la fin du prêt (convention du 4 février 1999, article 1er).',
      ),
      facts(
        ['Établissement prêteur', loan.lenderId],
        ['Contrat signé le', longDate(loan.contractDate)],
        loan.prepaidOn
          ? ['Prêt soldé le', longDate(loan.prepaidOn)]
          : ['Dernière échéance', longDate(loan.lastDueDate)],
        ...rightsLines(loan, rules),
        ['Total reporté', euros(loan.deferred), 'strong'],
      ),
      ...certificates(loan),
      ...undueSums(loan),
      ...reductions(loan),
      ...repayments(loan, rules),
      note(
        'Montants hors assurance, établis d’après les déclarations reçues. Une déclaration ultérieure peut les',
        'modifier. Pour toute question, adressez-vous à votre établissement prêteur.',
      ),
    ],
  };
}

function rightsLines(loan: LoanView, { rightsMonths }: FundRules): [string, string][] {
  if (loan.prepaidOn || loan.on > loan.lastDueDate) return [];
  const left: [string, string] = ['Droits restants', `${loan.rightsLeft} mois sur ${rightsMonths}`];
  const isToCome = loan.on < loan.rightsRestoredOn && loan.rightsRestoredOn <= loan.lastDueDate;
  return isToCome ? [left, ['Droits reconstitués le', longDate(loan.rightsRestoredOn)]] : [left];
}

function certificates({ episodes }: LoanView): Block[] {
  const awaited = episodes.flatMap(({ borrower, nextCertificate: next }) =>
    next
      ? paragraph(
          `Pour que l’échéance du ${longDate(next.secures)} soit allégée, l’emprunteur n° ${borrower} doit remettre`,
          `son certificat de situation mensuelle au prêteur au plus tard le ${longDate(next.deadline)} (article 1-7).`,
        )
      : [],
  );
  return awaited.length > 0 ? [heading('Prochain certificat'), ...awaited] : [];
}

function undueSums({ undue }: LoanView): Block[] {
  if (!Money.of(undue.owed).isPositive()) return [];
  const recovered = Money.of(undue.recovered);
  return [
    heading('Sommes indûment reportées'),
    paragraph('Ces allègements n’étaient pas dus. Ils sont à rembourser dès à présent au prêteur (article 1-7).'),
    table(
      [textColumn('Échéance', 3), figureColumn('Montant')],
      [
        ...undue.instalments.map(({ due, amount }) => [shortDate(due), euros(amount)]),
        ...(recovered.isZero() ? [] : [['Déjà remboursé', euros(recovered.negated())]]),
      ],
      ['Reste dû', euros(undue.owed)],
    ),
  ];
}

function reductions({ reducedInstalments: lines }: LoanView): Block[] {
  const title = heading('Échéances allégées');
  if (lines.length === 0) return [title, paragraph('Aucune échéance de ce prêt n’est allégée.')];
  const amounts = ['instalment', 'reduction', 'toPay'] as const;
  const figures = ['Échéance normale', 'Part reportée', 'À payer', 'Droits restants'];
  return [
    title,
    table(
      [textColumn('Date'), ...figures.map((header) => figureColumn(header))],
      lines.map((line) => [shortDate(line.due), ...amounts.map((key) => euros(line[key])), `${line.rightsLeft} mois`]),
      ['Total', ...amounts.map((key) => euros(sumOfAmounts(lines.map((line) => line[key])))), ''],
    ),
  ];
}

function repayments({ repayments: lines, prepaidOn }: LoanView, { scheduleMultiple }: FundRules): Block[] {
  if (lines.length === 0) return [];
  const total = sumOfAmounts(lines.map(({ amount }) => amount));
  let left = total;
  const rows = lines.map(({ month, amount }) => {
    left = left.minus(Money.of(amount));
    return [monthName(month), euros(amount), euros(left)];
  });
  return [
    heading('Remboursement des sommes reportées'),
    prepaidOn
      ? paragraph('Le prêt ayant pris fin avant son terme, les sommes reportées sont dues en une fois (article 1-7).')
      : paragraph(
          'Le remboursement se fait par mensualités constantes. Vous pouvez convenir avec votre prêteur d’une autre',
          `durée, au plus égale à ${scheduleMultiple} fois celle de l’allègement (article 1-8).`,
        ),
    table([textColumn('Mois'), figureColumn('À rembourser'), figureColumn('Reste dû')], rows, [
      'Total',
      euros(total),
      '',
    ]),
  ];
}
