import { buffer } from 'node:stream/consumers';
import { range } from '../../kernel/collections.js';
import { longDate, shortDate } from '../rules/french.js';
import type { Block, Paper } from '../rules/paper.js';
import { drawChart } from './charts.js';
import { FULL_WIDTH, INK, PAGE, Sheet, type Box, type Style } from './sheet.js';
import { drawFacts, drawTable } from './tables.js';

export interface Imprint {
  /** The sender's name, then its address. */
  readonly letterhead: readonly string[];
  /** The position of the log that the document was drawn from. */
  readonly knownAt: number;
}

const BODY: Style = { size: 10 };
const NOTE: Style = { size: 8, color: INK.muted };
const LEFT_HALF: Box = { x: PAGE.left, width: 290 };
const RIGHT_HALF: Box = { x: PAGE.left + 260, width: PAGE.width - 260 };

/** The same paper and imprint always give the same bytes. */
export async function renderPdf(paper: Paper, imprint: Imprint): Promise<Buffer> {
  const { default: PdfDocument } = await import('pdfkit');
  const pdf = new PdfDocument({
    size: 'A4',
    margin: 0,
    bufferPages: true,
    lang: 'fr-FR',
    displayTitle: true,
    info: {
      Title: `${paper.title} – ${paper.subtitle}`,
      Author: imprint.letterhead[0] ?? '',
      Creator: 'Soutien',
      CreationDate: new Date(paper.day),
    },
  });
  const sheet = new Sheet(pdf);
  drawOpening(sheet, paper, imprint);
  for (const block of paper.blocks) drawBlock(sheet, block);
  const { warning } = sheet.printable;
  if (warning) sheet.write(warning, NOTE, 0);
  drawFooters(sheet, paper, imprint);
  pdf.end();
  return buffer(pdf);
}

function drawOpening(sheet: Sheet, { title, subtitle, day, addressee }: Paper, { letterhead }: Imprint): void {
  const [sender = '', ...address] = letterhead;
  sheet.put(`Le ${longDate(day)}`, { ...BODY, align: 'right' }, FULL_WIDTH, sheet.y + 1);
  sheet.write(sender, { size: 11, bold: true, color: INK.accent }, 1, LEFT_HALF);
  for (const line of address) sheet.write(line, { ...NOTE, size: 9 }, 0, LEFT_HALF);
  sheet.rule(sheet.y + 5, INK.accent);
  sheet.y += 28;
  addressee?.forEach((line, index) => {
    sheet.write(line, { size: 11, bold: index === 0 }, index === addressee.length - 1 ? 26 : 1, RIGHT_HALF);
  });
  sheet.write(title, { size: 18, bold: true, color: INK.accent }, 1);
  sheet.write(subtitle, { size: 11, color: INK.muted }, 16);
}

function drawBlock(sheet: Sheet, block: Block): void {
  if (block.type === 'table') drawTable(sheet, block);
  else if (block.type === 'facts') drawFacts(sheet, block);
  else if (block.type === 'chart') drawChart(sheet, block);
  else if (block.type === 'heading') sheet.head(block.text);
  else sheet.write(block.text, block.type === 'note' ? NOTE : BODY, 9);
}

function drawFooters(sheet: Sheet, { title, day }: Paper, { knownAt }: Imprint): void {
  const { count } = sheet.pdf.bufferedPageRange();
  const source = `${title} – situation au ${shortDate(day)}, d’après le journal arrêté à l’événement n° ${knownAt}`;
  for (const page of range(count)) {
    sheet.pdf.switchToPage(page);
    sheet.rule(PAGE.footer - 6);
    sheet.put(source, { ...NOTE, size: 7 }, FULL_WIDTH, PAGE.footer);
    sheet.put(`Page ${page + 1} sur ${count}`, { ...NOTE, size: 7, align: 'right' }, FULL_WIDTH, PAGE.footer);
  }
}
