import type { GenerationView } from '../../generations/generation-view.schemas.js';
import type { SizingKind } from '../../generations/rules/sizing.js';
import { levelChange, type Movement, type MovementKind } from '../../generations/rules/statement.js';
import { Money } from '../../kernel/money.js';
import { CALL_NAMES } from './call-letters.js';
import { levelChart, subsidyChart } from './committee-charts.js';
import type { CommitteeFigures, Uptake } from './committee-figures.js';
import { liquidityAndPlacements, pledges } from './committee-treasury.js';
import { euros, figure, longDate, shortDate, sumOfAmounts } from './french.js';
import { facts, figureColumn, heading, note, paragraph, table, textColumn } from './paper.js';
import type { Block, Column, Paper, Table } from './paper.js';

const SIZING_NAMES: Readonly<Record<SizingKind, string>> = {
  initial: 'initial',
  corrected: 'corrigé',
  first_revision: '1re révision',
  second_revision: '2e révision',
  extra: 'révision convenue',
};

const FLOWS: readonly MovementKind[] = ['paid_in', 'surcharges', 'income', 'subsidies', 'refunds'];
const GENERATION: Column = textColumn('Génération', 0.8);

const figureColumns = (...headers: readonly string[]): Column[] => headers.map((header) => figureColumn(header));
const sumOf = <Key extends string>(rows: readonly Record<Key, string>[], key: Key): Money =>
  sumOfAmounts(rows.map((row) => row[key]));
const orElse = (listing: Table, none: string): Block => (listing.rows.length > 0 ? listing : paragraph(none));

/** Art. 8: the committee meets at least once a half-year. */
export function committeeReport(figures: CommitteeFigures): Paper {
  const { half, day } = figures;
  const current = figures.generations.filter(({ closedOn }) => !closedOn || closedOn >= half.from);
  const provisional = day < half.until ? ` – provisoire, arrêté au ${longDate(day)}` : '';
  return {
    fileName: `comite-de-suivi-${half.id}`,
    title: 'Rapport au comité de suivi',
    subtitle: `${half.name}${provisional}`,
    day,
    blocks: [
      ...summary(figures),
      ...flows(figures, current),
      ...households(figures, current),
      ...sizings(current),
      ...funding(figures, current),
      ...pledges(figures),
      ...prudence(figures, current),
      ...liquidityAndPlacements(figures),
      ...refunds(figures, current),
    ],
  };
}

function flowOf({ half }: CommitteeFigures, movements: readonly Movement[], wanted: MovementKind): Money {
  return sumOf(
    movements.filter(({ kind, date }) => kind === wanted && date >= half.from),
    'amount',
  );
}

function summary(figures: CommitteeFigures): Block[] {
  const { generations, movements, arrears, day } = figures;
  const running = generations.filter(({ closedOn }) => !closedOn);
  const below = running.filter(({ status }) => status === 'below_minimum').map(({ generation }) => generation);
  const late = Money.sum(arrears.flatMap(({ debt }) => [debt.principalUnpaid, debt.surchargeUnpaid]));
  return [
    paragraph(
      'Ce rapport rend compte du fonds de soutien au comité institué par l’article 8 de la convention du 4 février',
      `1999, pour la période du ${longDate(figures.half.from)} au ${longDate(day)}. Les montants sont en euros.`,
    ),
    heading('1. Synthèse'),
    facts(
      ['Niveau du fonds', euros(sumOf(running, 'level')), 'strong'],
      ['Niveau minimal', euros(sumOf(running, 'minimum'))],
      ['Coût prévisionnel à venir', euros(sumOf(running, 'costToCome'))],
      ['Versements de la période', euros(flowOf(figures, movements, 'paid_in'))],
      ['Subventions de la période', euros(flowOf(figures, movements, 'subsidies'))],
      ['Impayés des collecteurs', euros(late)],
      ['Générations en cours', `${running.length} sur ${generations.length}`],
      ['Générations sous le minimum', below.join(', ') || 'aucune'],
    ),
    ...levelChart(figures),
  ];
}

function flows(figures: CommitteeFigures, current: readonly GenerationView[]): Block[] {
  const line = (label: string, movements: readonly Movement[]): string[] => [
    label,
    figure(levelChange(movements.filter(({ date }) => date < figures.half.from))),
    ...FLOWS.map((kind) => figure(flowOf(figures, movements, kind))),
    figure(levelChange(movements)),
  ];
  const headers = ['Niveau initial', 'Versements', 'Majorations', 'Produits financiers', 'Subventions', 'Reversements'];
  const own = (year: number): Movement[] => figures.movements.filter(({ generation }) => generation === year);
  return [
    heading('2. Mouvements de la période'),
    table(
      [GENERATION, ...figureColumns(...headers, 'Niveau final')],
      current.map(({ generation }) => line(String(generation), own(generation))),
      line('Total', figures.movements),
    ),
  ];
}

function households(figures: CommitteeFigures, current: readonly GenerationView[]): Block[] {
  const uptake = figures.uptake.filter((row) => current.some(({ generation }) => generation === row.generation));
  const counts = ['loans', 'claims', 'refused', 'periods', 'months'] as const;
  const line = (label: string, rows: readonly Uptake[]): string[] => [
    label,
    ...counts.map((key) => figure(rows.reduce((sum, row) => sum + row[key], 0))),
    figure(sumOf(rows, 'deferred')),
  ];
  const headers = ['Prêts signés', 'Demandes', 'Refus', 'Périodes achevées', 'Mois allégés', 'Sommes reportées'];
  return [
    heading('3. Ménages et subventions (articles 1 et 2)'),
    note(
      'Les prêts sont comptés depuis l’origine. Les mois et les sommes sont ceux des périodes d’allègement dont la',
      'subvention est échue pendant le semestre.',
    ),
    table(
      [GENERATION, ...figureColumns(...headers)],
      uptake.map((row) => line(String(row.generation), [row])),
      line('Total', uptake),
    ),
    ...subsidyChart(figures),
  ];
}

function sizings(current: readonly GenerationView[]): Block[] {
  const rows = current.map(({ generation, sizings: done, sizingsToCome: [next], costToCome }) => {
    const last = done.at(-1);
    return [
      String(generation),
      last ? `${shortDate(last.date)}, ${SIZING_NAMES[last.kind]}` : '',
      next ? `${shortDate(next.asOf)}, ${SIZING_NAMES[next.kind]}` : 'aucun',
      last ? figure(last.costToCome) : '',
      figure(costToCome),
    ];
  });
  const steps = [textColumn('Dernier calcul', 1.7), textColumn('Prochain calcul', 1.7)];
  return [
    heading('4. Dimensionnement (articles 3-1 et 3-2)'),
    orElse(
      table([GENERATION, ...steps, ...figureColumns('Coût estimé', 'Dont à venir')], rows),
      'Aucune génération n’est en cours.',
    ),
  ];
}

function funding({ half, arrears }: CommitteeFigures, current: readonly GenerationView[]): Block[] {
  const calls = current.flatMap(({ generation, calls: all }) =>
    all.filter(({ date }) => date >= half.from).map((call) => ({ ...call, generation })),
  );
  const callTable = table(
    [GENERATION, textColumn('Appel', 1.8), textColumn('Émis le'), textColumn('Échéance')].concat(
      figureColumns('Appelé', 'Reste à verser'),
    ),
    calls.map(({ generation, kind, date, due, amount, unpaid }) => [
      String(generation),
      CALL_NAMES[kind],
      ...[date, due].map(shortDate),
      ...[amount, unpaid].map(figure),
    ]),
    ['Total', '', '', '', figure(sumOf(calls, 'amount')), figure(sumOf(calls, 'unpaid'))],
  );
  const arrearsTable = table(
    [textColumn('Collecteur en retard', 2), textColumn('Appel', 1.9), textColumn('Échéance')].concat(
      figureColumns('Principal dû', 'Majoration due'),
    ),
    arrears.map(({ name, debt: { call, principalUnpaid, surchargeUnpaid } }) => [
      name,
      call.callId,
      shortDate(call.due),
      ...[principalUnpaid, surchargeUnpaid].map(figure),
    ]),
  );
  return [
    heading('5. Versements des associés collecteurs (articles 3-3 et 4)'),
    orElse(callTable, 'Aucun appel n’a été émis pendant la période.'),
    orElse(arrearsTable, 'Aucun collecteur n’est en retard en fin de période.'),
  ];
}

function prudence({ shortfalls }: CommitteeFigures, current: readonly GenerationView[]): Block[] {
  const levels = table(
    [GENERATION, ...figureColumns('Subventions maximales', 'Niveau minimal', 'Niveau', 'Marge', 'Avance de l’UESL')],
    current
      .filter(({ closedOn }) => !closedOn)
      .map(({ generation, maxSub, minimum, level, advancedByUesl }) => [
        String(generation),
        ...[maxSub, minimum, level, Money.of(level).minus(Money.of(minimum)), advancedByUesl].map(figure),
      ]),
  );
  const alerts = table(
    [GENERATION, textColumn('Sous le minimum à partir du', 2.5), textColumn('Niveau rétabli le', 2.5)],
    shortfalls.map(({ generation, from, until }) => [
      generation,
      shortDate(from),
      until ? shortDate(until) : 'non rétabli',
    ]),
  );
  return [
    heading('7. Niveau minimal et garantie d’équilibre (articles 6-1 et 6-4)'),
    ...(levels.rows.length > 0 ? [levels] : []),
    orElse(alerts, 'Aucune génération n’a été sous son niveau minimal pendant la période.'),
  ];
}

function refunds({ half }: CommitteeFigures, current: readonly GenerationView[]): Block[] {
  const rows = current.flatMap(({ generation, closedOn, refunds: all }) => {
    const decided = all.filter(({ date }) => date >= half.from);
    const closedEmpty = closedOn && !decided.some(({ kind }) => kind === 'closure');
    return [...decided, ...(closedEmpty ? [{ date: closedOn, kind: 'closure', amount: '0.00' }] : [])].map((refund) => [
      String(generation),
      shortDate(refund.date),
      refund.kind === 'closure' ? 'Clôture (article 7-1)' : 'Reversement anticipé (article 7-2)',
      figure(refund.amount),
    ]);
  });
  return [
    heading('9. Reversements et clôtures (article 7)'),
    orElse(
      table([GENERATION, textColumn('Date'), textColumn('Nature', 3), figureColumn('Montant')], rows),
      'Aucun reversement n’a été décidé pendant la période.',
    ),
  ];
}
