import type { Facts, Table } from '../rules/paper.js';
import { INK, PAGE, type Box, type Sheet, type Style } from './sheet.js';

const PADDING = 4;
const SPACE_AFTER = 12;

interface Cell {
  readonly text: string;
  readonly style: Style;
  readonly box: Box;
}

interface Row {
  readonly cells: readonly Cell[];
  readonly height: number;
}

function measured(sheet: Sheet, cells: readonly Cell[]): Row {
  const tallest = Math.max(...cells.map(({ text, style, box }) => sheet.heightOf(text, style, box.width)));
  return { cells, height: tallest + PADDING + 1 };
}

function drawRow(sheet: Sheet, { cells, height }: Row, background?: string): void {
  if (background) sheet.pdf.rect(PAGE.left, sheet.y, PAGE.width, height).fill(background);
  for (const { text, style, box } of cells) sheet.put(text, style, box, sheet.y + PADDING + 0.5);
  sheet.y += height;
}

/** A table too long for its page goes on under its headers, and its total never stands alone. */
export function drawTable(sheet: Sheet, { columns, rows, total }: Table): void {
  const unit = PAGE.width / columns.reduce((sum, { width = 1 }) => sum + width, 0);
  const size = columns.length > 6 ? 7.5 : columns.length > 4 ? 8.5 : 9.5;
  const rowOf = (texts: readonly string[], look: Partial<Style> = {}): Row => {
    let x: number = PAGE.left;
    const cells = columns.map(({ right, width = 1 }, index): Cell => {
      const text = texts[index] ?? '';
      const box = { x: x + PADDING, width: width * unit - 2 * PADDING };
      const style: Style = { size, align: right ? 'right' : 'left', ...look };
      x += width * unit;
      // A figure or a header's word shrinks rather than break over two lines.
      const unbroken = right || look.bold ? text.split(' ') : [];
      const widest = Math.max(1, ...unbroken.map((word) => sheet.widthOf(word, style) + 1));
      return { text, box, style: { ...style, size: size * Math.min(1, box.width / widest) } };
    });
    return measured(sheet, cells);
  };
  const head = rowOf(
    columns.map(({ header }) => header),
    { bold: true, color: 'white' },
  );
  const body = rows.map((row) => rowOf(row));
  const foot = total && rowOf(total, { bold: true });

  const opening = body.length <= 8 ? [head, ...body, foot] : [head, ...body.slice(0, 3)];
  sheet.reserve(opening.reduce((height, row) => height + (row?.height ?? 0), 0));
  drawRow(sheet, head, INK.accent);
  for (const row of body) {
    const withTotal = row === body.at(-1) ? (foot?.height ?? 0) : 0;
    if (sheet.reserve(row.height + withTotal)) drawRow(sheet, head, INK.accent);
    drawRow(sheet, row);
    sheet.rule(sheet.y);
  }
  if (foot) drawRow(sheet, foot, INK.wash);
  sheet.y += SPACE_AFTER;
}

export function drawFacts(sheet: Sheet, { lines }: Facts): void {
  const labels: Box = { x: PAGE.left + 12, width: 150 };
  const values: Box = { x: PAGE.left + 168, width: PAGE.width - 178 };
  const rows = lines.map(([label, value, emphasis]) =>
    measured(sheet, [
      { text: label, box: labels, style: { size: 10, color: INK.muted } },
      { text: value, box: values, style: { size: 10, bold: emphasis === 'strong' } },
    ]),
  );
  const height = rows.reduce((sum, row) => sum + row.height, 2 * PADDING);
  sheet.reserve(height);
  sheet.pdf.rect(PAGE.left, sheet.y, PAGE.width, height).fill(INK.wash);
  sheet.pdf.rect(PAGE.left, sheet.y, 3, height).fill(INK.accent);
  sheet.y += PADDING;
  for (const row of rows) drawRow(sheet, row);
  sheet.y += PADDING + SPACE_AFTER;
}
