import { canonicalJson } from '../../event-log/canonical-json.js';

const [QUOTE, COLON, OPEN, CLOSE] = ['"', ':', '{', '}'].map((character) => character.charCodeAt(0));

/** JSON with no spacing, no escape, and only short whole numbers: each token has then just one spelling. */
const PLAIN_TOKENS = /^\{(?:"[^"\\]*"|[{}[\],:]|(?:0|-?[1-9]\d{0,14})(?!\d)|true|false|null)*$/;

/** Beyond this the pattern could overflow its stack. */
const LONGEST_PLAIN = 100_000;

/** Whether valid JSON is an object in canonical form. Nearly all data is settled without being parsed. */
export function isCanonicalObject(json: string): boolean {
  if (json.length <= LONGEST_PLAIN && PLAIN_TOKENS.test(json)) return keysAscend(json);
  try {
    return json.startsWith('{') && canonicalJson(JSON.parse(json)) === json;
  } catch {
    return false;
  }
}

function keysAscend(json: string): boolean {
  const outerKeys: (string | undefined)[] = [];
  let lastKey: string | undefined;
  for (let index = 0; index < json.length; index++) {
    const code = json.charCodeAt(index);
    if (code === QUOTE) {
      const start = index + 1;
      index = json.indexOf('"', start);
      if (json.charCodeAt(index + 1) !== COLON) continue;
      const key = json.slice(start, index);
      if (lastKey !== undefined && key <= lastKey) return false;
      lastKey = key;
    } else if (code === OPEN) {
      outerKeys.push(lastKey);
      lastKey = undefined;
    } else if (code === CLOSE) lastKey = outerKeys.pop();
  }
  return true;
}
