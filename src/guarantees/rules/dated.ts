import type { PlainDate } from '../../kernel/dates.js';

/** The successive versions of a scheme's figures, oldest first. */
export type Versions<Rules extends { readonly from: PlainDate }> = readonly [Rules, ...Rules[]];

/** The version in force on a date; the first before any was, and the last when no date is given. */
export function inForce<Rules extends { readonly from: PlainDate }>(versions: Versions<Rules>, on?: PlainDate): Rules {
  return versions.findLast(({ from }) => on === undefined || from <= on) ?? versions[0];
}
