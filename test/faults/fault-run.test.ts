import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { damageOf } from '../../bench/faults/outcome.js';

test('a fault of each kind loses nothing, doubles nothing and changes no report', async () => {
  const script = join(__dirname, '../../dist/bench/faults.js');
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [script, '--faults', '4', '--loans', '50']);
  expect(stderr).toMatch(/^(?=.*one server)(?=.*both servers)(?=.*PostgreSQL quit)(?=.*PostgreSQL killed)/s);
  const outcome = JSON.parse(stdout);
  expect(outcome).toMatchObject({ ok: true, lostWrites: 0, missingEvents: 0, doubledOrExtraEvents: 0, verified: true });
  expect(outcome.acknowledged).toBeGreaterThan(0);
}, 300_000);

test('the run would notice a lost write, a doubled event and another report', () => {
  const paid = (position, reference) => ({ position, stream: 's', type: 't', date: 'd', data: `{"r":"${reference}"}` });
  const calm = { events: [paid(1, 'A'), paid(2, 'B')], reports: new Map([['calls', [{ amount: '1.00' }]]]) };
  const shaken = { events: [paid(1, 'A'), paid(2, 'A')], reports: new Map([['calls', [{ amount: '2.00' }]]]) };
  const acknowledged = ['A', 'B'].map((reference, index) => ({
    row: { reference },
    receipt: { events: [{ position: index + 1 }] },
  }));
  expect(damageOf(calm, shaken, acknowledged)).toEqual({
    lostWrites: 1,
    missingEvents: 1,
    doubledOrExtraEvents: 1,
    differingReports: ['calls'],
  });
});
