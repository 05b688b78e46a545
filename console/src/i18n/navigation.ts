import type { Catalogue } from './language';

/** The names of the screens, and of their groups in the menu. */
export const NAVIGATION = {
  approvals: ['Approvals', 'Approbations'],
  audit: ['Audit', 'Audit'],
  bank: ['Bank', 'Banque'],
  capital: ['Capital', 'Fonds propres'],
  collectors: ['Collectors', 'Collecteurs'],
  control: ['Control', 'Contrôle'],
  deliveries: ['Deliveries', 'Envois'],
  forecast: ['Forecast', 'Prévision'],
  fund: ['Support fund', 'Fonds de soutien'],
  generations: ['Generations', 'Générations'],
  guarantees: ['State guarantees', 'Garanties d’État'],
  imports: ['Import', 'Import'],
  loans: ['Loans', 'Prêts'],
  operations: ['Operations', 'Exploitation'],
  overview: ['Overview', 'Vue d’ensemble'],
  reports: ['Reports', 'États'],
  schemes: ['Other schemes', 'Autres dispositifs'],
  tokens: ['Tokens', 'Jetons'],
  treasury: ['Treasury', 'Trésorerie'],
  yearEnd: ['Year end', 'Fin d’année'],
} satisfies Catalogue;
