import type { FileKind } from '../../kernel/file-kind.js';
import { Refusal } from '../../kernel/refusal.js';
import { fieldsOf } from './fields.js';
import { HeaderMatcher } from './header.js';
import { keyOf, mappingOf, quoted } from './words.js';

/** A mistyped `--map` would leave an optional column unread, so its right side must be a column or a choice. */
export function checkMapping(pairs: readonly string[] | undefined, kinds: readonly FileKind[]): void {
  for (const ours of mappingOf(pairs).values()) {
    const isKnown = (kind: FileKind): boolean =>
      new HeaderMatcher(kind, new Map()).fieldNamed(ours) !== undefined ||
      fieldsOf(kind).some(({ choices }) =>
        [...choices, 'true', 'false'].some((choice) => keyOf(choice) === keyOf(ours)),
      );
    if (ours === '' || kinds.some(isKnown)) continue;
    const example = `Write the file's word first, as in --map "Réf. dossier=loan_id"`;
    throw new Refusal('invalid_input', `No column or value is called ${quoted(ours)}. ${example}.`, { field: 'map' });
  }
}
