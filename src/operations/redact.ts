/** None of them crosses a quote or a backslash, so a line of JSON stays valid. */
const SECRETS: readonly (readonly [RegExp, string])[] = [
  [/soutien_[\w-]{43}/g, '[token]'],
  [/eyJ[\w-]+\.[\w-]+\.[\w-]*/g, '[token]'],
  [/(:\/\/[^\s:/@"\\]*:)[^\s/"\\]+@/g, '$1[password]@'],
];

/** The last defence: an error's message may quote a connection string, and a user may paste a token into a path. */
export function redact(text: string): string {
  return SECRETS.reduce((safe, [pattern, mask]) => safe.replace(pattern, mask), text);
}
