import { textTable } from '../kernel/text.js';
import type { CitedEvent, ExplainedFigure, Working } from './explain.schemas.js';

/** An explanation as text. Control characters are dropped, so that no stored text can drive a terminal. */
export function describeFigure(figure: Omit<ExplainedFigure, 'text'>): string {
  const { title, amount, event, workings, notes, events } = figure;
  const heading = [
    amount === undefined ? title : `${title}: ${amount}`,
    ...(event ? [`Event ${event.position}, dated ${event.date}: ${event.summary || event.type}`] : []),
  ];
  const paragraphs = [heading, ...workings.map(describeWorking), notes]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n')}\n`);
  return [...paragraphs, ...(events.length > 0 ? [`It rests on:\n${eventTable(events)}`] : [])].join('\n');
}

export function eventTable(events: readonly CitedEvent[]): string {
  const isSum = events.some(({ amount }) => amount !== undefined);
  const columns = [
    { header: 'position', right: true },
    ...['date', 'stream', 'type'].map((header) => ({ header })),
    ...(isSum ? [{ header: 'adds', right: true }] : []),
    { header: 'summary' },
  ];
  const rows = events.map(({ position, date, stream, type, amount, summary }) =>
    isSum ? [position, date, stream, type, amount, summary] : [position, date, stream, type, summary],
  );
  return textTable(columns, rows);
}

function describeWorking({ article, formula, steps, inputs, parameters }: Working): string[] {
  const section = (name: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`  ${name}`, ...lines.map((line) => `    ${line}`)] : [];
  const given = Object.entries(inputs).map(([name, value]) => `${name} = ${String(value)}`);
  const inForce = parameters.map(
    ({ name, value, ...law }) =>
      `${name} = ${String(value)}${law.meaning ? `: ${law.meaning} (${law.article ?? ''})` : ''}`,
  );
  return [
    `Article ${article}`,
    ...section('Formula', formula.split('; ')),
    ...section('With its numbers', steps),
    ...section('Figures', given.length > 0 ? [given.join(', ')] : []),
    ...section('Parameters in force', inForce),
  ];
}
