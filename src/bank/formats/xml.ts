import { badFile, LIMITS, overLimit } from '../../intake/limits.js';
import { markedEncoding } from './reading.js';

/** An element, named without its prefix. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  content = '';

  constructor(
    readonly name: string,
    readonly line: number,
    readonly attributes: Readonly<Record<string, string>>,
  ) {}

  /** The elements at a path such as `Acct/Id/IBAN`. */
  all(path: string): XmlElement[] {
    return path
      .split('/')
      .reduce<XmlElement[]>(
        (parents, name) => parents.flatMap(({ children }) => children.filter((child) => child.name === name)),
        [this],
      );
  }

  /** The first text that is not blank at any of these paths. */
  text(...paths: readonly string[]): string | undefined {
    return this.texts(...paths)[0];
  }

  texts(...paths: readonly string[]): string[] {
    return paths.flatMap((path) => this.all(path).map(({ content }) => content.trim())).filter(Boolean);
  }
}

/** The root element. A DOCTYPE is refused, so no entity is ever defined, fetched or expanded. */
export async function parseXml(bytes: Buffer): Promise<XmlElement> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const document = new XmlElement('', 1, {});
  const open = [document];
  const addText = (text: string): void => {
    (open.at(-1) ?? document).content += text;
  };
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '').slice(0, 200);
    throw badFile('invalid_xml', `The XML is damaged: ${cause}`, parser.line);
  });
  parser.on('doctype', () => {
    throw badFile('doctype_refused', 'A statement has no DOCTYPE, and entities are never expanded.', parser.line);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > LIMITS.nesting) throw overLimit('The nesting of elements', LIMITS.nesting, parser.line);
    const element = new XmlElement(name.slice(name.indexOf(':') + 1), parser.line, attributes);
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(decode(bytes).replace(/^\s+(?=<\?xml)/, '')).close();
  return document.children[0] ?? document;
}

function decode(bytes: Buffer): string {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  const encoding = markedEncoding(bytes) ?? declared ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw badFile('invalid_encoding', `The file cannot be read as ${encoding}. Download it from the bank again.`);
  }
}
