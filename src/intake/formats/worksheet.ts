import { LIMITS, overLimit } from '../limits.js';
import { damagedWorkbook, type XmlVisitor } from './archive.js';
import { numberCell, type NumberFormat } from './number-formats.js';
import { isBlank, type Cell, type RawRow } from './sheet.js';

/** Gathers the text of a cell or a shared string from its runs, leaving out phonetic guides. */
export class RichText {
  private text = '';
  private reading = false;
  private phonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.phonetic = true;
    this.reading = (name === 't' || name === 'v') && !this.phonetic;
  }

  add(text: string): void {
    if (this.reading) this.text += text;
    if (this.text.length > LIMITS.cellCharacters) throw overLimit('A cell', `${LIMITS.cellCharacters} characters`);
  }

  close(name: string): void {
    if (name === 'rPh') this.phonetic = false;
    this.reading = false;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text.replace(/_x([0-9A-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}

/** Turns a worksheet's XML into rows. A formula gives the value that was saved with it, and is never run. */
export class WorksheetVisitor implements XmlVisitor {
  readonly rows: RawRow[] = [];
  private readonly content = new RichText();
  private cells: Cell[] = [];
  private line = 0;
  private column = -1;
  private type = 'n';
  private style = 0;
  private hasFormula = false;

  constructor(
    private readonly strings: readonly string[],
    private readonly formats: readonly NumberFormat[],
    private readonly epoch: string,
  ) {}

  open(name: string, { r: reference, t: type = 'n', s: style = '0' }: Record<string, string | undefined>): void {
    this.content.open(name);
    if (name === 'c') {
      this.column = reference === undefined ? this.column + 1 : columnOf(reference);
      this.type = type;
      this.style = Number(style);
      this.hasFormula = false;
    } else if (name === 'f') {
      this.hasFormula = true;
    } else if (name === 'row') {
      const line = reference === undefined ? this.line + 1 : Number(reference);
      if (!Number.isSafeInteger(line) || line <= this.line) throw damagedWorkbook('its rows are out of order');
      this.line = line;
      this.column = -1;
    }
  }

  text(text: string): void {
    this.content.add(text);
  }

  close(name: string): void {
    this.content.close(name);
    if (name === 'c') this.place(this.cell(this.content.take()));
    if (name === 'row' && this.cells.length > 0) {
      this.rows.push({ line: this.line, cells: this.cells });
      this.cells = [];
    }
  }

  private place(cell: Cell): void {
    if (isBlank(cell)) return;
    if (this.column >= LIMITS.columns) throw overLimit('The row', `${LIMITS.columns} columns`, this.line);
    if (this.column < this.cells.length) throw damagedWorkbook(`the cells of row ${this.line} are out of order`);
    while (this.cells.length < this.column) this.cells.push('');
    this.cells.push(cell);
  }

  private cell(text: string): Cell {
    if (text === '') {
      const uncalculated = this.hasFormula && this.type !== 'str';
      return uncalculated
        ? { type: 'unreadable', text: 'is a formula with no saved value: open and save the file' }
        : '';
    }
    switch (this.type) {
      case 'n':
        return numberCell(text.trim(), this.formats[this.style] ?? {}, this.epoch);
      case 's':
        return this.sharedString(text);
      case 'b':
        return String(text === '1' || text === 'true');
      case 'd':
        return { type: 'date', text };
      case 'e':
        return { type: 'unreadable', text: `holds the spreadsheet error ${text}` };
      default:
        return text;
    }
  }

  private sharedString(index: string): string {
    const text = this.strings[Number(index)];
    if (text === undefined) throw damagedWorkbook(`row ${this.line} refers to a text that is missing`);
    return text;
  }
}

/** `C7` is in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}
