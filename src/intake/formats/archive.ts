import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { messageOf, Refusal } from '../../kernel/refusal.js';
import { badFile, LIMITS, mebibytes, overLimit } from '../limits.js';

/** Receives elements by their local name, whatever their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: Readonly<Record<string, string | undefined>>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export function damagedWorkbook(cause: string): Refusal {
  return badFile('damaged_workbook', `The workbook is damaged: ${cause.replace(/\.$/, '')}. Save it again.`);
}

function refusalOf(error: unknown): Refusal {
  return error instanceof Refusal ? error : damagedWorkbook(messageOf(error));
}

/** The XML parts of a zip file. Sizes are checked before anything is unpacked, and checksums after. */
export class Archive {
  private constructor(
    private readonly path: string,
    private readonly entries: ReadonlyMap<string, yauzl.Entry>,
  ) {}

  static async open(path: string): Promise<Archive> {
    const entries = new Map<string, yauzl.Entry>();
    let unpacked = 0;
    try {
      const zip = await yauzl.openPromise(path);
      for await (const entry of zip.eachEntry()) {
        entries.set(entry.fileName.toLowerCase(), entry);
        unpacked += entry.uncompressedSize;
        if (zip.entryCount > LIMITS.workbookParts) throw overLimit('The workbook', `${LIMITS.workbookParts} parts`);
        if (unpacked > LIMITS.unpackedBytes) throw overLimit('The unpacked workbook', mebibytes(LIMITS.unpackedBytes));
      }
    } catch (error) {
      throw refusalOf(error);
    }
    return new Archive(path, entries);
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  /** Visits a part whose content is kept in memory. */
  async read(part: string, visitor: XmlVisitor): Promise<void> {
    if (this.entry(part).uncompressedSize > LIMITS.residentPartBytes) {
      throw overLimit(`The unpacked part ${part}`, mebibytes(LIMITS.residentPartBytes));
    }
    const steps = this.stream(part, visitor);
    while (!(await steps.next()).done);
  }

  /** Visits a part, pausing after each chunk. */
  async *stream(part: string, visitor: XmlVisitor): AsyncGenerator<void> {
    const entry = this.entry(part);
    const feed = xmlFeed(visitor);
    const decoder = new TextDecoder('utf-8', { fatal: true });
    const zip = await yauzl.openPromise(this.path, { autoClose: false });
    let checksum = 0;
    try {
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        feed(decoder.decode(chunk, { stream: true }));
        yield;
      }
      if (checksum !== entry.crc32) throw damagedWorkbook(`${part} does not match its checksum`);
      feed(null);
    } catch (error) {
      throw refusalOf(error);
    } finally {
      zip.close();
    }
  }

  private entry(part: string): yauzl.Entry {
    const entry = this.entries.get(part.toLowerCase());
    if (!entry) throw damagedWorkbook(`${part} is missing`);
    return entry;
  }
}

/** Takes text, then `null` at its end. */
function xmlFeed(visitor: XmlVisitor): (text: string | null) => void {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let depth = 0;
  let sinceTag = 0;
  parser.on('doctype', () => {
    throw damagedWorkbook('it declares a document type');
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.nesting) throw overLimit('The nesting', `${LIMITS.nesting} levels`);
    sinceTag = 0;
    visitor.open(local(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(local(name));
  });
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  return (text) => {
    sinceTag += text?.length ?? 0;
    if (sinceTag > LIMITS.rowCharacters) throw overLimit('A cell', `${LIMITS.cellCharacters} characters`);
    parser.write(text);
  };
}
