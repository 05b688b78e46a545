import { range } from '../../kernel/collections.js';
import { figure } from '../rules/french.js';
import type { Chart } from '../rules/paper.js';
import { INK, PAGE, type Box, type Sheet, type Style } from './sheet.js';

const HEIGHT = 160;
const SMALL: Style = { size: 7.5, color: INK.muted };

/** They differ in lightness and in dashes too, for a black-and-white printer. */
const PENS = [
  { color: INK.accent, dash: [] },
  { color: '#e0a030', dash: [5, 2] },
  { color: '#b23a3a', dash: [1.5, 1.5] },
] as const;
type Pen = (typeof PENS)[number];

/** Where things go. Amounts become floating-point numbers here, as positions only. */
interface Plot extends Box {
  readonly xOf: (index: number) => number;
  readonly yOf: (amount: number) => number;
}

export function drawChart(sheet: Sheet, chart: Chart): void {
  sheet.reserve(HEIGHT + 70);
  sheet.y += 4;
  sheet.write(chart.title, { size: 9.5, bold: true }, 4);
  drawLegend(sheet, chart);
  const ticks = ticksFor(chart.series.flatMap(({ amounts }) => amounts.map(Number)));
  const [low, high] = [Math.min(...ticks), Math.max(...ticks)];
  const gutter = Math.max(...ticks.map((tick) => sheet.widthOf(figure(tick), SMALL))) + 8;
  const box = { x: PAGE.left + gutter, width: PAGE.width - gutter };
  const bottom = sheet.y + HEIGHT;
  const plot: Plot = {
    ...box,
    xOf: (index) => box.x + ((index + 0.5) * box.width) / chart.labels.length,
    yOf: (amount) => bottom - ((amount - low) * HEIGHT) / (high - low),
  };
  for (const tick of ticks) {
    sheet.rule(plot.yOf(tick), tick === 0 ? INK.muted : INK.rule, box);
    sheet.put(figure(tick), { ...SMALL, align: 'right' }, { x: PAGE.left, width: gutter - 5 }, plot.yOf(tick) - 3);
  }
  drawLabels(sheet, chart.labels, plot, bottom + 6);
  drawSeries(sheet, chart, plot);
  sheet.y = bottom + 26;
}

/** Round whole numbers that span zero and every value. */
function ticksFor(values: readonly number[]): number[] {
  const [low, high] = [Math.min(0, ...values), Math.max(1, ...values)];
  const rough = Math.max(1, (high - low) / 6);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = ([1, 2, 5].find((factor) => factor * magnitude >= rough) ?? 10) * magnitude;
  const first = Math.floor(low / step);
  return range(Math.ceil(high / step) - first + 1).map((index) => (first + index) * step);
}

const penOf = (index: number): Pen => PENS[index] ?? PENS[0];

function stroke({ pdf }: Sheet, { color, dash }: Pen, points: readonly (readonly [number, number])[]): void {
  pdf.save().lineWidth(1.4).lineJoin('round');
  if (dash.length > 0) pdf.dash(dash[0] ?? 0, { space: dash[1] });
  points.forEach(([x, y], index) => (index === 0 ? pdf.moveTo(x, y) : pdf.lineTo(x, y)));
  pdf.stroke(color).restore();
}

function drawLegend(sheet: Sheet, { series, shape }: Chart): void {
  const { y } = sheet;
  let x: number = PAGE.left;
  series.forEach(({ name }, index) => {
    const sample = [x, x + 18].map((end) => [end, y + 3] as const);
    if (shape === 'lines') stroke(sheet, penOf(index), sample);
    else sheet.pdf.rect(x, y, 18, 6).fill(penOf(index).color);
    sheet.put(name, SMALL, { x: x + 23, width: 200 }, y);
    x += sheet.widthOf(name, SMALL) + 40;
  });
  sheet.y += 20;
}

/** Every label, or every second or third one: as many as fit. */
function drawLabels(sheet: Sheet, labels: readonly string[], plot: Plot, y: number): void {
  const shown = labels.flatMap((text, index) => (text ? { text, x: plot.xOf(index) } : []));
  const width = Math.max(0, ...shown.map(({ text }) => sheet.widthOf(text, SMALL))) + 8;
  let free = 0;
  for (const { text, x } of shown) {
    if (x < free) continue;
    sheet.put(text, { ...SMALL, align: 'center' }, { x: x - width / 2, width }, y);
    sheet.pdf.rect(x - 0.25, y - 6, 0.5, 3).fill(INK.muted);
    free = x + width;
  }
}

function drawSeries(sheet: Sheet, { series, shape, labels }: Chart, { xOf, yOf, width }: Plot): void {
  const bar = Math.min(28, (0.75 * width) / labels.length / series.length);
  series.forEach(({ amounts }, rank) => {
    const points = amounts.map((amount, index) => [xOf(index), yOf(Number(amount))] as const);
    if (shape === 'lines') {
      stroke(sheet, penOf(rank), points);
      return;
    }
    for (const [x, y] of points.filter(([, top]) => top !== yOf(0))) {
      sheet.pdf.rect(x + (rank - series.length / 2) * bar, y, bar, yOf(0) - y).fill(penOf(rank).color);
    }
  });
}
