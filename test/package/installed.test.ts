import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { describeWithShared, sharedPath } from '../support/shared.js';

const CHECKOUT = join(__dirname, '../..');
const INSTALL_TIMEOUT_MS = 400_000;

const folder = mkdtempSync(join(tmpdir(), 'soutien-package-'));
const installed = (path) => join(folder, 'node_modules/soutien', path);

// `npm test` describes the checkout in variables that would send an install there.
const inherited = Object.entries(process.env).filter(
  ([name]) =>
    !/^(npm_(package|config_(local_)?prefix)|(DATABASE|REDIS|KURRENTDB)_URL|SOUTIEN_|NODE_(ENV|PATH))/.test(name),
);
const env = { ...Object.fromEntries(inherited), SOUTIEN_DATA: join(folder, 'data') };
const run = async (program, args, cwd = folder) => (await promisify(execFile)(program, args, { cwd, env })).stdout;
const soutien = (...args) => run(join(folder, 'node_modules/.bin/soutien'), args);

beforeAll(async () => {
  await run('npm', ['pack', '--loglevel=error', '--pack-destination', folder], CHECKOUT);
  const [archive] = readdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  const options = ['--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  await run('npm', ['install', `./${archive}`, ...options]);
}, INSTALL_TIMEOUT_MS);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe('the package, installed outside the checkout', () => {
  it('holds the built product and its manual, and nothing else', () => {
    const entries = readdirSync(installed('.')).filter((name) => !/^(README|LICEN[CS]E|node_modules)/.test(name));
    expect(entries.sort()).toEqual(['bin', 'dist', 'docs', 'package.json']);
    expect(existsSync(installed('dist/bench'))).toBe(false);
    expect(existsSync(installed('dist/console/index.html'))).toBe(existsSync(join(CHECKOUT, 'console')));
  });

  it('gives a command that knows its version and its usage', async () => {
    const { version } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
    expect(await soutien('--version')).toBe(`${version}\n`);
    expect(await soutien('--help')).toContain('Usage: soutien');
  });

  it('creates and migrates its embedded database', async () => {
    const token = await soutien('token', 'create', '--role', 'admin', '--name', 'first', '--data', 'other data');
    expect(token).toMatch(/^\S{32,}\n$/);
  });

  describeWithShared('on the example book', () => {
    it('gives the expected statement of its first years', async () => {
      await soutien('import', sharedPath('examples/book'));
      await soutien('run', '--until', '2002-12-31');
      const statement = parse(await soutien('report', 'statement', '--format', 'csv'), { columns: true });
      const expected = parse(readFileSync(sharedPath('examples/book/expected/statement.csv')), { columns: true });
      expect(statement).toMatchObject(expected.filter(({ year }) => year <= 2002));
    });
  });
});
