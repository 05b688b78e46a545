import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { soutien } from '../support/command.js';
import { createTestDatabase } from '../support/database.js';
import { folderOf } from './files.js';
import { asWorkbook, CLEAN, typedCells } from './save-as.js';

let env, cwd;
const run = (args, more = {}) => soutien(args, { env: { ...env, ...more }, cwd });

beforeAll(async () => {
  env = { DATABASE_URL: await createTestDatabase() };
  cwd = folderOf({
    'collectors.xlsx': asWorkbook({ A: typedCells(CLEAN.collectors) }),
    'bad.csv': 'Réf.;Collecteur;Date;Montant\nV1;007;31/03/1999;1.000\nV2;X;31/03/1999;5\n',
  });
});

describe('soutien import', () => {
  it("reads a workbook's dates alike east and west of UTC", async () => {
    const first = await run(['import', 'collectors.xlsx'], { TZ: 'Pacific/Kiritimati' });
    expect(first).toMatchObject({ status: 0, stdout: expect.stringMatching(/collectors +2 +0\nImported/) });
    const again = await run(['import', 'collectors.xlsx', '--dry-run'], { TZ: 'America/Los_Angeles' });
    expect(again.stdout).toMatch(/007 .* 1998-12-31[^]*collectors +0 +2\nDry run/);
  });

  it('exits 1 with every bad row, and saves them', async () => {
    const { status, stderr } = await run(['import', 'bad.csv', '--rejects', 'rejects.csv']);
    expect(status).toBe(1);
    expect(stderr).toMatch(/bad.csv, line 2, column Montant: "1.000" could be 1 or 1000/);
    expect(stderr).toMatch(/bad.csv, line 3, column Collecteur: There is no collector X/);
    expect(readFileSync(join(cwd, 'rejects.csv'), 'utf8')).toMatch(/\nV1,007,31\/03\/1999,1.000,bad.csv,2,.*\nV2,X,/);
  });

  it('exits 2 on wrong usage', async () => {
    expect(await run(['import', 'bad.csv', '--rejects', 'bad.csv'])).toMatchObject({ status: 2 });
  });
});

it('soutien template writes a workbook, and never over one that may be filled in', async () => {
  expect(await run(['template', 'loans'])).toMatchObject({ status: 0 });
  expect(readFileSync(join(cwd, 'loans.xlsx'), 'latin1')).toMatch(/^PK/);
  expect(await run(['template', 'loans'])).toMatchObject({ status: 1, stderr: expect.stringContaining('--out') });
});
