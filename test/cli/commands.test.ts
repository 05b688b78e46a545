import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { VERSION } from '../../src/platform/version.js';
import { soutien, startCommand } from '../support/command.js';
import { createTestDatabase } from '../support/database.js';

const scratch = mkdtempSync(join(tmpdir(), 'soutien-cli-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("the version is the package's", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8')).version);
});

test('wrong usage exits 2, and names the option', async () => {
  const { status, stdout, stderr } = await soutien(['run', '--until', '2001-02-30']);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('--until must be a real date');
});

test('calc needs no database', async () => {
  const period = { deferred: '500', months: 2, repaymentMonths: 2, firstMonth: '2001-06', paymentMonth: '2001-08' };
  const input = { ...period, repaymentStart: '2002-06', euribor3mPct: '2', euribor12mPct: '2.2', tmePct: '4' };
  const env = { SOUTIEN_DATA: '/dev/null/none' };
  const { stdout } = await soutien(['calc', 'subsidy', '-'], { env, input: JSON.stringify(input) });
  expect(JSON.parse(stdout)).toMatchObject({ loss: '16.07', subsidy: '381.12' });
});

test('a fact is recorded, corrected and shown, and a run that lacks an input exits 1', async () => {
  const env = { DATABASE_URL: await createTestDatabase() };
  const dates = ['offer_date=1999-05-01', 'contract_date=1999-05-20', 'first_due_date=1999-07-05'];
  const loan = ['loans', 'loan_id=007', 'lender_id=B', ...dates, 'term_months=180', 'borrowers=1'];
  expect(await soutien(['record', ...loan, 'instalment=500'], { env })).toMatchObject({ status: 0 });
  await soutien(['correct', ...loan, 'instalment=550', '--reason', 'Mistyped'], { env });
  const [shown, run] = await Promise.all([
    soutien(['show', 'loan', '007'], { env }),
    soutien(['run', '--until', '2000-12-31'], { env }),
  ]);
  expect(JSON.parse(shown.stdout)).toMatchObject({ loanId: '007', instalment: '550.00' });
  expect([run.status, run.stderr]).toEqual([
    1,
    expect.stringContaining('before 1999-12-31: generation 1999 has no hypothesis'),
  ]);
});

test('the demo prints a statement that ends at zero, and a link that is signed in', async () => {
  const demo = startCommand(['demo', '--loans', '10', '--port', '0'], { env: { SOUTIEN_DATA: scratch } });
  try {
    const [, url, token] = await demo.printed(/(http:\S+)\/#token=(\S+)\n/);
    const response = await fetch(`${url}/v1/generations`, { headers: { authorization: `Bearer ${token}` } });
    const { items } = await response.json();
    expect(items.map(({ status, level }) => [status, level])).toEqual(Array(5).fill(['closed', '0.00']));
  } finally {
    demo.child.kill('SIGTERM');
  }
  expect(await demo.ended).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/generation +year +opening[^]+is invented/),
  });
});
