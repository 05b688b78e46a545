import { Refusal } from '../../kernel/refusal.js';
import { badFile, LIMITS, overLimit } from '../limits.js';
import { isBlank, type RawRow, type Sheet } from './sheet.js';
import { readText } from './text.js';

const SEPARATORS: readonly string[] = [',', ';', '\t', '|'];
const SEPARATOR_LINE = /^"?sep=([^\n])"?[,;\t]*\n/i;

/** How many cells of a row are known headers. */
export type HeaderScore = (row: RawRow) => number;

/**
 * Splits RFC 4180 text as it arrives. Written here because a line without quotes then costs one `split`, which an import
 * of millions of rows needs; the tests compare it with `csv-parse`.
 */
export class Splitter {
  private rest = '';
  private line = 1;

  constructor(private readonly separator: string) {}

  /** Adds the rows that this text completes. */
  push(chunk: string, rows: RawRow[]): void {
    const text = this.rest + chunk;
    let at = 0;
    let quote = text.indexOf('"');
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', at)) {
      if (quote >= 0 && quote < at) quote = text.indexOf('"', at);
      let cells: string[] = [];
      const plain = quote < 0 || quote > end;
      if (plain) cells = text.slice(at, end).split(this.separator);
      else end = this.splitQuoted(text, at, cells);
      if (end < 0) break;
      if (end - at > LIMITS.columns) this.checkLimits(cells);
      if (!cells.every(isBlank)) rows.push({ line: this.line, cells });
      this.line += plain ? 1 : text.slice(at, end).split('\n').length;
      at = end + 1;
    }
    this.rest = text.slice(at);
    if (this.rest.length > LIMITS.rowCharacters) {
      throw overLimit('The row, in which a quote may be left open,', `${LIMITS.rowCharacters} characters`, this.line);
    }
  }

  end(rows: RawRow[]): void {
    this.push('\n', rows);
    if (this.rest !== '') throw badFile('unclosed_quote', 'A quote opens in this row and never closes.', this.line);
  }

  /** Gives the position of the row's line end, or -1 if the text stops before it. */
  private splitQuoted(text: string, from: number, cells: string[]): number {
    for (let at = from; ; at++) {
      let start = at;
      while (text[start] === ' ') start++;
      if (text[start] === '"') {
        let close = text.indexOf('"', start + 1);
        while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
        if (close < 0) return -1;
        cells.push(text.slice(start + 1, close).replaceAll('""', '"'));
        for (at = close + 1; text[at] === ' ';) at++;
      } else {
        while (at < text.length && text[at] !== this.separator && text[at] !== '\n') at++;
        cells.push(text.slice(start, at));
      }
      if (at >= text.length) return -1;
      if (text[at] === '\n') return at;
      if (text[at] !== this.separator) {
        throw badFile('stray_quote', 'Text follows a closing quote. Inside quotes, write a quote twice.', this.line);
      }
    }
  }

  private checkLimits(cells: readonly string[]): void {
    if (cells.findLastIndex((cell) => cell !== '') >= LIMITS.columns) {
      throw overLimit('The row', `${LIMITS.columns} columns`, this.line);
    }
    if (cells.some((cell) => cell.length > LIMITS.cellCharacters)) {
      throw overLimit('A cell', `${LIMITS.cellCharacters} characters`, this.line);
    }
  }
}

/** `sample` is the start of the text. */
export function delimitedSheet(path: string, encoding: string, sample: string, score: HeaderScore): Sheet {
  const declared = SEPARATOR_LINE.exec(sample);
  const separator = declared?.[1] ?? likeliestSeparator(sample, score);
  return {
    format: 'csv',
    encoding,
    separator,
    async *rows() {
      const splitter = new Splitter(separator);
      let first = true;
      for await (const chunk of readText(path, encoding)) {
        const rows: RawRow[] = [];
        splitter.push(first ? chunk.replace(SEPARATOR_LINE, '\n') : chunk, rows);
        first = false;
        yield rows;
      }
      const rows: RawRow[] = [];
      splitter.end(rows);
      yield rows;
    },
  };
}

/** The one that reveals the most known headers: counting separators would mistake decimal commas for them. */
function likeliestSeparator(sample: string, score: HeaderScore): string {
  const start = `${sample.split('\n', LIMITS.rowsAboveHeader * 4).join('\n')}\n`;
  const ranked = SEPARATORS.map((separator) => {
    const rows: RawRow[] = [];
    try {
      new Splitter(separator).push(start, rows);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    const head = rows.slice(0, LIMITS.rowsAboveHeader + 1);
    const splitRows = head.filter(({ cells }) => cells.length > 1).length;
    return { separator, known: Math.max(0, ...head.map(score)), splitRows };
  });
  return ranked.sort((a, b) => b.known - a.known || b.splitRows - a.splitRows)[0]?.separator ?? ',';
}
