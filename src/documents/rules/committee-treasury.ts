import type { Security } from '../../treasury/rules/holdings.js';
import type { Cover } from '../../treasury/rules/pledges.js';
import type { CommitteeFigures } from './committee-figures.js';
import { euros, figure, longDate, shortDate } from './french.js';
import { facts, figureColumn, heading, paragraph, table, textColumn, type Block } from './paper.js';

const CLASS_NAMES: Readonly<Record<Security['class'], string>> = {
  treasury_bill: 'Bon du Trésor',
  assimilated: 'Valeur assimilée',
  state_guaranteed: 'Garantie par l’État',
};

const COVER_NAMES: Readonly<Record<Cover['status'], string>> = {
  covered: 'couvert',
  short: 'insuffisant',
  no_commitment: 'sans engagement',
};

export function pledges({ covers }: CommitteeFigures): Block[] {
  const title = heading('6. Nantissements (article 4-3)');
  if (covers.length === 0) return [title, paragraph('Aucune cotisation ne reste à garantir.')];
  const figures = ['Cotisations à verser', 'À nantir', 'Nanti', 'Manque'].map((header) => figureColumn(header));
  return [
    title,
    table(
      [textColumn('Collecteur', 1.7), textColumn('Situation', 1.15), ...figures],
      covers.map(({ name, status, stillToPay, required, pledged, shortfall }) => [
        name,
        COVER_NAMES[status],
        ...[stillToPay, required, pledged, shortfall].map(figure),
      ]),
    ),
  ];
}

export function liquidityAndPlacements({ liquidity, holdings }: CommitteeFigures): Block[] {
  return [
    heading('8. Liquidité et placements (articles 6-2 et 6-3)'),
    liquidity
      ? facts(
          ['Dernier contrôle', longDate(liquidity.date)],
          ['Actifs liquides', euros(liquidity.liquid)],
          ['Volant minimal', euros(liquidity.required)],
          ['Règle de liquidité', liquidity.met ? 'respectée' : 'non respectée', 'strong'],
        )
      : paragraph('La liquidité n’a pas eu à être contrôlée pendant la période.'),
    holdings.length === 0
      ? paragraph('Le fonds ne détient aucun titre en fin de période.')
      : table(
          [
            textColumn('Titre', 2),
            textColumn('Nature', 1.3),
            textColumn('Échéance'),
            figureColumn('Nominal'),
            figureColumn('Prix de revient'),
          ],
          holdings.map(({ security, nominal, cost }) => [
            security.name,
            CLASS_NAMES[security.class],
            shortDate(security.maturityDate),
            ...[nominal, cost].map(figure),
          ]),
        ),
  ];
}
