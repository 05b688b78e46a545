import type { z } from 'zod';
import { aliasesFrom, type Aliases } from '../../kernel/file-kind.js';

/** French and Dutch headers, by field. */
const HEADERS: Readonly<Record<string, readonly string[]>> = {
  lenderId: ['prêteur', 'établissement', 'kredietgever'],
  loanId: ['prêt', 'numéro de prêt', 'krediet', 'kredietnummer'],
  borrowerId: ['code emprunteur', 'code kredietnemer'],
  groupId: ['groupe', 'groep'],
  grantDate: ["date d'octroi", 'toekenningsdatum'],
  maturityDate: ["date d'échéance", 'vervaldag'],
  principal: ['nominal', 'montant octroyé', 'hoofdsom'],
  initialRate: ['taux de garantie initial', 'quotité garantie'],
  deselected: ['désélectionné', 'gedeselecteerd'],
  sme: ['pme', 'kmo'],
  optedIn: ['régime choisi', 'regeling gekozen'],
  product: ['produit', 'kredietvorm'],
  purpose: ['objet', 'doel'],
  distinctCommitment: ['engagement distinct', 'onderscheiden verbintenis'],
  forbearanceExpected: ['renégociation prévue', 'respijt verwacht'],
  refinancedLoanId: ['prêt refinancé', 'geherfinancierd krediet'],
  liquidityNeeds: ['besoins de liquidités', 'liquiditeitsbehoeften'],
  wageBill: ['masse salariale', 'loonkost'],
  turnover: ["chiffre d'affaires", 'omzet'],
  guaranteedElsewhere: ['garanti ailleurs', 'elders gewaarborgd'],
  date: ["date d'effet", 'datum'],
  type: ['nature', 'soort'],
  reference: ['référence', 'referentie'],
  amount: ['montant', 'bedrag'],
  interest: ['intérêts', 'rente'],
  otherPrincipal: ['principal des autres crédits', 'hoofdsom andere kredieten'],
  sharedAmount: ['montant partagé', 'gedeeld bedrag'],
  exempt: ['exempté', 'vrijgesteld'],
  months: ['mois de report', 'maanden uitstel'],
  otherMonths: ['report des autres crédits', 'uitstel andere kredieten'],
  toNationalBank: ['à la banque nationale', 'aan de nationale bank'],
  marketSharePct: ['part de marché', 'marktaandeel'],
  businessCredit: ['crédits aux entreprises', 'ondernemingskredieten'],
  calledOn: ["date d'appel", 'datum aanspreking'],
};

export const aliasesOf: (schema: z.ZodObject) => Aliases = aliasesFrom(HEADERS);
