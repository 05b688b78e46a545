import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { Runs } from '../../src/calendar/runs.js';
import { Importer } from '../../src/intake/importer.js';
import { snakeCase } from '../../src/kernel/text.js';
import { admin, asAdmin } from './app.js';
import { sharedPath } from './shared.js';

export const EXAMPLE_REPORTS = ['statement', 'sizings', 'calls', 'subsidies', 'refunds'];

export const examplePath = (...parts) => sharedPath('examples', 'book', ...parts);

export const importFiles = (app, ...paths) => app.get(Importer).import(paths, asAdmin);

/** Closes days through the queue, and gives `{ closedUntil, stop }`. */
export const runUntil = (app, until) => app.get(Runs).until(until, admin.name);

/** A report of the example book as a separate implementation computed it: text cells under snake-case headers. */
export const expectedReport = (name) => parse(readFileSync(examplePath('expected', `${name}.csv`)), { columns: true });

/** A report's rows in the form of `expectedReport`. */
export function asExpected(name, rows) {
  const columns = Object.keys(expectedReport(name)[0]);
  const cells = (row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [snakeCase(key), value]));
  return rows.map(cells).map((row) => Object.fromEntries(columns.map((column) => [column, String(row[column] ?? '')])));
}

export async function expectExampleReports(app) {
  for (const name of EXAMPLE_REPORTS) expect(asExpected(name, await app.report(name))).toEqual(expectedReport(name));
}

/** The five reports, to compare one book with another. */
export async function fundReports(app, selection) {
  const reports = {};
  for (const name of EXAMPLE_REPORTS) reports[name] = await app.report(name, selection);
  return reports;
}
