import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Reference material that is not part of the project: an example book, public rate files and bank statements. */
const folder = resolve(process.env.SOUTIEN_SHARED ?? join(__dirname, '../../../shared'));

export const sharedPath = (...parts) => join(folder, ...parts);

/** `describe`, skipped with a word of explanation where the reference material is absent. */
export const describeWithShared = (name, body) =>
  existsSync(folder) ? describe(name, body) : describe.skip(`${name} (skipped: ${folder} is absent)`, body);
