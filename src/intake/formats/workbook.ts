import { posix } from 'node:path';
import { badFile, LIMITS, overLimit } from '../limits.js';
import { Archive, damagedWorkbook } from './archive.js';
import { builtInFormat, customFormat, EPOCHS, type NumberFormat } from './number-formats.js';
import type { Sheet } from './sheet.js';
import { RichText, WorksheetVisitor } from './worksheet.js';

const WORKBOOK = 'xl/workbook.xml';

/** The sheets of an xlsx file. Their rows stream; only shared strings and styles are held. */
export async function workbookSheets(path: string): Promise<Sheet[]> {
  const archive = await Archive.open(path);
  if (!archive.has(WORKBOOK)) {
    throw badFile('unknown_format', 'This archive is not an xlsx workbook. Unpack it, or save it as xlsx or CSV.');
  }
  const parts = await readRelationships(archive);
  const partOfType = (type: string): string | undefined => parts.find((part) => part.type === type)?.path;
  const { sheets, epoch } = await readIndex(archive);
  const strings = await readSharedStrings(archive, partOfType('sharedStrings'));
  const formats = await readFormats(archive, partOfType('styles'));

  return sheets.flatMap(({ id, name, hidden }): Sheet[] => {
    const part = parts.find((candidate) => candidate.id === id);
    if (!part) throw damagedWorkbook(`the sheet ${name} is missing`);
    if (part.type !== 'worksheet') return [];
    return [
      {
        format: 'xlsx',
        name,
        hidden,
        async *rows() {
          const visitor = new WorksheetVisitor(strings, formats, epoch);
          const steps = archive.stream(part.path, visitor);
          try {
            while (!(await steps.next()).done) yield visitor.rows.splice(0);
          } finally {
            await steps.return(undefined);
          }
        },
      },
    ];
  });
}

async function readRelationships(archive: Archive): Promise<{ id: string; type: string; path: string }[]> {
  const parts: { id: string; type: string; path: string }[] = [];
  await archive.read('xl/_rels/workbook.xml.rels', {
    open(name, { Id: id = '', Type: type = '', Target: target = '' }) {
      const path = target.startsWith('/') ? target.slice(1) : posix.join('xl', target);
      if (name === 'Relationship') parts.push({ id, type: posix.basename(type), path });
    },
  });
  return parts;
}

interface Index {
  readonly sheets: { id: string | undefined; name: string; hidden: boolean }[];
  epoch: string;
}

async function readIndex(archive: Archive): Promise<Index> {
  const index: Index = { sheets: [], epoch: EPOCHS[1900] };
  await archive.read(WORKBOOK, {
    open(element, attributes) {
      const { name = '', state = 'visible', date1904 } = attributes;
      if (element === 'workbookPr' && (date1904 === '1' || date1904 === 'true')) index.epoch = EPOCHS[1904];
      if (element !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      if (index.sheets.push({ id, name, hidden: state !== 'visible' }) > LIMITS.sheets) {
        throw overLimit('The workbook', `${LIMITS.sheets} sheets`);
      }
    },
  });
  return index;
}

async function readSharedStrings(archive: Archive, part: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  if (part === undefined || !archive.has(part)) return strings;
  const text = new RichText();
  await archive.read(part, {
    open: (name) => {
      text.open(name);
    },
    text: (characters) => {
      text.add(characters);
    },
    close: (name) => {
      text.close(name);
      if (name === 'si') strings.push(text.take());
    },
  });
  return strings;
}

/** By style number. */
async function readFormats(archive: Archive, part: string | undefined): Promise<NumberFormat[]> {
  const formats: NumberFormat[] = [];
  if (part === undefined) return formats;
  const custom = new Map<string, NumberFormat>();
  let section = '';
  await archive.read(part, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      if (name === 'numFmt' && section === 'numFmts') custom.set(numFmtId, customFormat(formatCode.slice(0, 255)));
      if (name === 'xf' && section === 'cellXfs') formats.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return formats;
}
