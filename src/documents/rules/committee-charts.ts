import { groupBy } from '../../kernel/collections.js';
import { monthOf, yearOf } from '../../kernel/dates.js';
import type { Amount } from '../../kernel/money.js';
import type { CommitteeFigures } from './committee-figures.js';
import { monthName, sumOfAmounts } from './french.js';
import type { Chart } from './paper.js';

const total = (amounts: readonly (Amount | undefined)[]): Amount =>
  sumOfAmounts(amounts.map((amount) => amount ?? '0')).toString();

export function levelChart({ generations }: CommitteeFigures): Chart[] {
  // From the month of its closure, a generation has no cost to come.
  const points = generations.flatMap(({ history, closedOn }) =>
    history.map((point) => (closedOn && point.month === monthOf(closedOn) ? { ...point, costToCome: '0' } : point)),
  );
  const byMonth = groupBy(points, ({ month }) => month);
  const months = [...byMonth.keys()].sort();
  if (months.length < 2) return [];
  const line = (name: string, key: 'level' | 'minimum' | 'costToCome'): Chart['series'][number] => ({
    name,
    amounts: months.map((month) => total((byMonth.get(month) ?? []).map((point) => point[key]))),
  });
  const isShort = months.length <= 24;
  return [
    {
      type: 'chart',
      shape: 'lines',
      title: 'Le fonds en fin de mois, toutes générations réunies, en euros',
      labels: months.map((month) => (isShort ? monthName(month) : month.endsWith('-01') ? String(yearOf(month)) : '')),
      series: [line('Niveau', 'level'), line('Coût à venir', 'costToCome'), line('Niveau minimal', 'minimum')],
    },
  ];
}

export function subsidyChart({ generations, day }: CommitteeFigures): Chart[] {
  const lines = generations.flatMap(({ years }) => years).filter(({ year }) => year <= yearOf(day));
  const byYear = groupBy(lines, ({ year }) => year);
  const years = [...byYear.keys()].sort((a, b) => a - b);
  if (years.length === 0) return [];
  const bars = (name: string, key: 'forecast' | 'actual'): Chart['series'][number] => ({
    name,
    amounts: years.map((year) => total((byYear.get(year) ?? []).map((line) => line[key]))),
  });
  const partYear = day.endsWith('-12-31') ? '' : ` (${yearOf(day)} : année en cours)`;
  return [
    {
      type: 'chart',
      shape: 'bars',
      title: `Subventions par année, en euros${partYear}`,
      labels: years.map(String),
      series: [bars('Comptabilisées', 'actual'), bars('Prévues par le dimensionnement', 'forecast')],
    },
  ];
}
