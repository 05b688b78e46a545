import type { Role } from '../../book/caller.js';
import type { Sql } from '../../database/sql.js';
import type { Viewpoint } from '../../event-log/reading.js';
import type { Keys } from '../explain.schemas.js';
import type { Grounds } from '../grounds/grounds.js';
import type { Reader } from '../reader.js';

export interface Inquiry {
  /** A snapshot. */
  readonly sql: Sql;
  readonly viewpoint: Viewpoint;
  readonly reader: Reader;
}

/** Something that can be explained, and the keys that address it, in the order of the command line. */
export interface Subject<Needed extends keyof Keys = keyof Keys> {
  readonly summary: string;
  readonly roles: readonly Role[];
  readonly keys: readonly Needed[];
  readonly optionalKeys?: readonly (keyof Keys)[];
  /** Nothing if it does not exist at the viewpoint, or is another party's. */
  find(keys: Pick<Keys, Needed> & Partial<Keys>, inquiry: Inquiry): Promise<Grounds | undefined>;
}
