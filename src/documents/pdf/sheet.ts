import { punctuated } from '../rules/french.js';
import { Printable } from './printable.js';

/** A4, in points. */
export const PAGE = { left: 56, width: 483, top: 56, bottom: 780, footer: 800 } as const;

export const INK = { text: '#1c2430', muted: '#566070', accent: '#1f4e8c', rule: '#ccd3dd', wash: '#eef3f9' } as const;

export interface Style {
  readonly size: number;
  readonly bold?: boolean;
  readonly color?: string;
  readonly align?: 'left' | 'right' | 'center';
}

export interface Box {
  readonly x: number;
  readonly width: number;
}

export const FULL_WIDTH: Box = { x: PAGE.left, width: PAGE.width };

const LINE_GAP = 2;
const HEADING: Style = { size: 12, bold: true, color: INK.accent };
const HEADING_HEIGHT = 26;

/** The pages being written, and how far down the last one is filled. All text goes through it. */
export class Sheet {
  readonly printable: Printable = new Printable();
  y: number = PAGE.top;
  private heading: string | undefined;

  constructor(readonly pdf: PDFKit.PDFDocument) {}

  widthOf(text: string, style: Style): number {
    return this.styled(style).widthOfString(this.fitted(text));
  }

  heightOf(text: string, style: Style, width: number = PAGE.width): number {
    return this.styled(style).heightOfString(this.fitted(text) || ' ', { width, lineGap: LINE_GAP });
  }

  /** Leaves `y` where it is, and never turns the page. */
  put(text: string, style: Style, { x, width }: Box, y: number): void {
    this.styled(style).text(this.fitted(text), x, y, {
      width,
      align: style.align,
      lineGap: LINE_GAP,
      height: Infinity,
    });
  }

  /** Writes below what is there, on a new page if need be. */
  write(text: string, style: Style, spaceAfter: number, box: Box = FULL_WIDTH): void {
    const height = this.heightOf(text, style, box.width);
    this.reserve(height);
    this.put(text, style, box, this.y);
    this.y += height + spaceAfter;
  }

  /** A heading waits for what follows it, so that it never ends a page. */
  head(text: string): void {
    this.heading = text;
  }

  /** Turns the page unless this much is left of it, and says whether it did. */
  reserve(height: number): boolean {
    const { heading } = this;
    this.heading = undefined;
    const turns = this.y + height + (heading ? HEADING_HEIGHT : 0) > PAGE.bottom && this.y > PAGE.top;
    if (turns) {
      this.pdf.addPage();
      this.y = PAGE.top;
    }
    if (heading) {
      this.put(heading, HEADING, FULL_WIDTH, this.y + 6);
      this.y += HEADING_HEIGHT;
    }
    return turns;
  }

  rule(y: number, color: string = INK.rule, { x, width }: Box = FULL_WIDTH): void {
    this.pdf
      .moveTo(x, y)
      .lineTo(x + width, y)
      .lineWidth(0.5)
      .stroke(color);
  }

  private fitted(text: string): string {
    return this.printable.of(punctuated(text));
  }

  private styled({ size, bold, color = INK.text }: Style): PDFKit.PDFDocument {
    return this.pdf
      .font(bold ? 'Helvetica-Bold' : 'Helvetica')
      .fontSize(size)
      .fillColor(color);
  }
}
