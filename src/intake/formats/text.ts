import iconv from 'iconv-lite';
import { isAscii, isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { quoted } from '../headers/words.js';
import { badFile } from '../limits.js';

const CHUNK_BYTES = 128 * 1024;

const BYTE_ORDER_MARKS: readonly (readonly [hex: string, encoding: string])[] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/**
 * French letters in the DOS and Macintosh code pages, which Windows-1252 leaves unused or gives to rare signs; or a run
 * of accented letters, which is another alphabet.
 */
const OTHER_CODE_PAGE = /[\x81-\x83\x87\x88\x8a\x8d-\x90\x9d]|[\xa1-\xff]{4}/;
const UTF8_LETTER = /\xc3[\x80-\xbf]|\xc2[\xa0\xb0]|\xe2[\x80\x82][\x80-\xbf]/;

function chunksOf(path: string): AsyncIterable<Buffer> {
  return createReadStream(path, { highWaterMark: CHUNK_BYTES });
}

/** A byte-order mark decides, then the user, then the bytes of the whole file. */
export async function encodingOf(path: string, head: Buffer, chosen: string | undefined): Promise<string> {
  const start = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (chosen !== undefined) {
    const unknown = `There is no encoding ${quoted(chosen)}. Try windows-1252, cp850 or macintosh.`;
    if (iconv.encodingExists(chosen)) return chosen;
    throw badFile('unknown_encoding', unknown);
  }
  if (head.includes(0)) return unmarkedUtf16(head);
  return (await isAllUtf8(path)) ? 'utf-8' : singleByteEncoding(path);
}

function unmarkedUtf16(head: Buffer): string {
  const zerosAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > head.length * 0.4) return 'utf-16le';
  if (zerosAt(0) > head.length * 0.4) return 'utf-16be';
  throw badFile('unknown_format', 'This is not a text file or a workbook: it holds NUL bytes.');
}

async function isAllUtf8(path: string): Promise<boolean> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunksOf(path)) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    // The last character may be cut: keep it for the next chunk.
    let end = bytes.length - 1;
    while (end > 0 && end > bytes.length - 4 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
    if (!isUtf8(bytes.subarray(0, end))) return false;
    rest = bytes.subarray(end);
  }
  return isUtf8(rest);
}

async function singleByteEncoding(path: string): Promise<string> {
  for await (const chunk of chunksOf(path)) {
    const bytes = isAscii(chunk) ? '' : chunk.toString('latin1');
    if (UTF8_LETTER.test(bytes)) {
      throw badFile('ambiguous_encoding', 'The file mixes UTF-8 with other bytes. Save it again, or give --encoding.');
    }
    if (OTHER_CODE_PAGE.test(bytes)) {
      throw badFile(
        'ambiguous_encoding',
        'The file is not UTF-8 and does not look like Windows-1252. Give --encoding, such as cp850 or macintosh.',
      );
    }
  }
  return 'windows-1252';
}

/** The text in chunks, without its byte-order mark, every line ending in `\n`. */
export async function* readText(path: string, encoding: string): AsyncGenerator<string, void> {
  const decoder = iconv.getDecoder(encoding);
  let held = '';
  for await (const chunk of chunksOf(path)) {
    const text = held + decoder.write(chunk);
    held = text.endsWith('\r') ? '\r' : '';
    yield unifyLineEnds(held ? text.slice(0, -1) : text);
  }
  yield unifyLineEnds(held + (decoder.end() ?? ''));
}

function unifyLineEnds(text: string): string {
  const unified = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  // DOS programs end a file with Ctrl-Z.
  return unified.endsWith('\n\x1a') ? unified.slice(0, -1) : unified;
}
