import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import canonicalize from '../../node_modules/canonicalize/lib/canonicalize.js';
import { SealStep } from '../../src/audit/seals/seal.step.js';

/** Paths in a folder that lasts as long as the test file. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'soutien-audit-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = '') => join(folder, name);
}

export const readEvents = (path) =>
  readFileSync(path, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

export function writeEvents(path, events) {
  writeFileSync(path, events.map((event) => `${JSON.stringify(event)}\n`).join(''));
  return path;
}

/** Makes an edited history consistent again by the documented recipe, with none of the product's code. */
export function rechain(events) {
  let previousHash = '0'.repeat(64);
  return events.map(({ hash, ...event }, index) => {
    const hashed = { ...event, position: index + 1, previousHash };
    previousHash = createHash('sha256').update(canonicalize(hashed)).digest('hex');
    return { ...hashed, hash: previousHash };
  });
}

export const edit = (events, position, change) =>
  events.map((event) => (event.position === position ? { ...event, ...change } : event));

export const sealYear = (app, year) => app.write((tx) => app.get(SealStep).run(`${year}-12-31`, tx));
