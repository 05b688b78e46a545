import { parse } from 'csv-parse/sync';
import { execFileSync, spawnSync } from 'node:child_process';

const installed = !spawnSync('hledger', ['--version']).error;

export const itWithHledger = (name, test) =>
  installed ? it(name, test) : it.skip(`${name} (skipped: hledger is not installed)`, test);

/** Checks that hledger, in its strict mode, reads a year's export to the balances of the trial balance. */
export async function expectHledgerAgrees(app, year) {
  const { body: input } = await app.request('GET', `/v1/accounting/years/${year}/hledger`);
  const args = ['-f', '-', 'balance', '--strict', '--flat', '--no-total', '-O', 'csv'];
  const csv = execFileSync('hledger', args, { input, env: { ...process.env, LC_ALL: 'C.UTF-8' } });
  const rows = (await app.report('trial-balance', { where: `year=${year}` })).filter((row) => row.closing !== '0.00');
  expect(rows.length).toBeGreaterThan(0);
  expect(Object.fromEntries(parse(csv, { from: 2 }))).toEqual(
    Object.fromEntries(rows.map((row) => [`${row.account}:${row.generation ?? 'common'}`, `${row.closing} EUR`])),
  );
}
