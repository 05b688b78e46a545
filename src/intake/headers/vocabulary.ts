type Vocabulary = Readonly<Record<string, readonly string[]>>;

/** Turns `'a, b'` into `['a', 'b']`. Spellings that differ only by case, accents or small words need no entry. */
function vocabulary(entries: Readonly<Record<string, string>>): Vocabulary {
  return Object.fromEntries(Object.entries(entries).map(([name, others]) => [name, others.split(', ')]));
}

/** Other headers, by field, for every kind that has the field. */
export const HEADERS: Vocabulary = vocabulary({
  amount: 'montant, somme, montant versé, montant payé, montant du versement, montant du paiement, nouveau montant',
  apl: 'montant APL, APL mensuelle, aide personnalisée au logement, aide au logement, housing benefit',
  borrower: 'emprunteur, rang, rang emprunteur, n° emprunteur, borrower rank, borrower no, rank',
  borrowers: "emprunteurs, nombre d'emprunteurs, number of borrowers, borrower count",
  callId: 'appel, n° appel, id appel, référence appel, appel de fonds, call',
  coborrowerPct: 'co-emprunteurs, co-emprunteur, taux de co-emprunteurs, part de co-emprunteurs, co-borrowers',
  collectorId: 'collecteur, id collecteur, code collecteur, n° collecteur, CIL, code CIL, collector, collector code',
  contractDate: 'date de contrat, date de signature, date de signature du contrat, signature date, date of contract',
  currency: 'devise, monnaie, code devise',
  date:
    "date de déclaration, date de réception, date de paiement, date de versement, date de règlement, date d'opération, " +
    'payment date, declaration date',
  email: 'courriel, mail, mél, adresse e-mail, adresse mail, adresse électronique, email address',
  euribor12mPct: 'Euribor 12 mois, Euribor 1 an, Euribor 12 months, Euribor 1 year, Euribor 1y, taux Euribor 12 mois',
  euribor3mPct: 'Euribor 3 mois, Euribor 3 months, taux Euribor 3 mois',
  firstDueDate: 'première échéance, date de première échéance, first due, first instalment date',
  frequency: 'périodicité, fréquence',
  from: "à partir du, à compter du, date d'effet, date de début, début, depuis, du, date, from date, start date",
  generation: 'millésime, année de génération, vintage',
  instalment: "mensualité, échéance, montant de l'échéance, montant de la mensualité, mensualité PAS, monthly payment",
  lenderId:
    'prêteur, id prêteur, code prêteur, n° prêteur, établissement, code établissement, établissement prêteur, banque, ' +
    'code banque, lender, lender code, bank',
  loanId: 'n° prêt, id prêt, prêt, référence prêt, code prêt, n° dossier, loan, loan no, loan number, loan reference',
  loans: 'prêts, nombre de prêts, number of loans',
  meanInstalment: 'mensualité moyenne, échéance moyenne, average instalment',
  meanYears: 'durée moyenne, durée moyenne en années, durée moyenne ans, durée de vie moyenne, mean life',
  month: "mois, période, date, period, date d'observation, observation date",
  months: 'mois, nombre de mois, durée, durée en mois',
  monthsPerPeriod: 'mois par période, nombre de mois par période',
  name: 'nom, raison sociale, dénomination, libellé, nom du collecteur, collector name',
  offerDate: "date d'offre, date d'émission de l'offre, date of offer",
  optedIn: 'option, adhésion, adhésion volontaire, option exercée, opt-in',
  prepaymentPct: 'remboursements anticipés, remboursement anticipé, taux de remboursement anticipé, prepayment rate',
  ptzFirstDueDate: 'première échéance PTZ, date de première échéance PTZ, PTZ première échéance',
  ptzInstalment: 'mensualité PTZ, échéance PTZ, PTZ mensualité, mensualité prêt à 0 %',
  ptzTermMonths: 'durée PTZ, durée PTZ en mois, durée en mois PTZ, PTZ durée, PTZ durée en mois',
  reference: 'référence du paiement, référence du virement, référence du versement, n° pièce, payment reference',
  since: "depuis, depuis le, date d'effet, à compter du, date de début, début du chômage, effective date",
  termMonths: 'durée, durée en mois, durée du prêt, durée du prêt en mois, nombre de mois, term',
  tmePct: "taux TME, taux moyen des emprunts d'État",
  type: "nature, type de déclaration, type d'événement, événement, declaration type",
  unemploymentPct: 'chômage, taux de chômage, risque de chômage, unemployment rate',
  weight: 'poids, pondération, quote-part, clé de répartition',
});

/** Other spellings of a choice, for every field that offers it. */
export const CHOICES: Vocabulary = vocabulary({
  claim:
    "demande, demande de report, demande de prise en charge, chômage, déclaration de chômage, perte d'emploi, sinistre",
  certificate: 'attestation, justificatif, certificat, attestation de chômage, attestation mensuelle',
  return_to_work: "reprise, reprise d'emploi, reprise d'activité, reprise du travail, retour à l'emploi",
  stop: "arrêt, demande d'arrêt, interruption, renonciation",
  apl: "changement d'APL, révision APL, aide au logement",
  instalment: 'mensualité, échéance, changement de mensualité, nouvelle mensualité',
  prepaid: 'remboursement anticipé, remboursé par anticipation, prepayment',
  schedule: 'échéancier, échéancier de remboursement, plan de remboursement, repayment schedule',
  new_term: 'nouvelle durée, changement de durée',
  pas_prepaid: 'PAS remboursé par anticipation, remboursement anticipé du PAS',
  terminated: 'déchéance du terme, résiliation, vente',
  transferred: 'transfert, cession',
  undue_recovered: "indu recouvré, recouvrement d'indu",
  waiver: 'remise, remise de majoration',
  write_off: 'abandon de créance, passage en perte, afschrijving',
  credit_refund: "remboursement d'avoir",
  merger: 'fusion',
  default: 'défaut, wanbetaling',
  advance: 'avance, versement provisionnel',
  repayment: 'remboursement, terugbetaling',
  loss: 'perte, verlies',
  recovery: 'recouvrement, récupération, terugwinning',
  cure: 'retour en sain, régularisation',
  monthly: 'mensuel, mensuelle, M',
  quarterly: 'trimestriel, trimestrielle, T, Q',
  EUR: 'euro, euros',
  FRF: 'F, FF, franc, francs',
  true: 'yes, y, oui, o, vrai, ja, 1, x',
  false: 'no, non, faux, nee, 0',
});

/** Other names of files and sheets, by kind. */
export const KIND_NAMES: Vocabulary = vocabulary({
  rates: 'rate, taux, Euribor, TME',
  collectors: 'collector, collecteurs, collecteur',
  hypotheses: 'hypothèse, assumptions',
  loans: 'loan, prêts, prêt',
  declarations: 'déclaration',
  payments: 'payment, paiements, paiement, versements, règlements',
  income: 'produits, revenus',
});

/** The columns that a file of rejected rows adds, so that it can be corrected and imported as it is. */
export const REJECTION_HEADERS = ['rejected_file', 'rejected_line', 'rejected_reason'] as const;
