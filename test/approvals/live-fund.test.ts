import { setTimeout as sleep } from 'node:timers/promises';
import { FactKinds } from '../../src/book/fact-kind.js';
import { startApp } from '../support/app.js';

let app;
beforeAll(async () => {
  app = await startApp({ workers: true });
  await app.record('collectors', { collectorId: 'C1', name: 'Invented collector', from: '2040-01-01', weight: '1' });
  expect((await app.request('POST', '/v1/go-live')).status).toBe(201);
});
afterAll(() => app.close());

async function importCollectors(token, ...rows) {
  const body = ['collector_id,name,from,weight', ...rows].join('\n');
  const headers = { 'content-type': 'text/csv' };
  let job = (await app.request('POST', '/v1/imports?kind=collectors', { token, body, headers })).body;
  while (!job.finishedAt) job = (await sleep(50).then(() => app.request('GET', `/v1/imports/${job.id}`))).body;
  return job;
}
const approve = (id, options) => app.request('POST', `/v1/approvals/${id}/approve`, options);
const statusOfCollector = async (id) => (await app.request('GET', `/v1/collectors/${id}`)).status;

it('holds parameters, hypotheses, weights and bank details, and lets daily facts through', () => {
  const waits = (kind) => app.get(FactKinds).get(kind).needsApproval;
  expect(['parameters', 'hypotheses', 'collectors'].filter((kind) => !waits(kind))).toEqual([]);
  expect(['loans', 'declarations', 'payments'].filter(waits)).toEqual([]);
});

it('holds an import, and remembers who issued the token that sent it', async () => {
  const minted = await app.request('POST', '/v1/tokens', { body: { name: 'clerk', role: 'operator' } });
  const { summary } = await importCollectors(minted.body.result.token, 'C2,Another invented one,2040-01-01,3');
  const [id] = summary.approvalIds;
  expect(await statusOfCollector('C2')).toBe(404);
  expect((await approve(id, { role: 'admin' })).body.code).toBe('own_request');
  expect((await approve(id, { role: 'approver' })).status).toBe(201);
  expect(await statusOfCollector('C2')).toBe(200);
});

it('refuses a whole import at once for one row that the book would refuse', async () => {
  const job = await importCollectors(undefined, 'C3,A third,2040-01-01,3', 'C1,Invented collector,2040-01-01,9');
  expect(job.problems).toMatchObject([{ line: 3 }]);
  expect((await app.request('GET', '/v1/approvals?status=pending')).body.items).toEqual([]);
});

it('exports its requests and decisions, and no token', async () => {
  const headers = { authorization: `Bearer ${await app.tokenFor('admin')}` };
  const exported = (await app.nest.inject({ url: '/v1/export', headers })).body;
  expect(exported).toMatch(/approval\.requested\.v1[^]*approval\.granted\.v1/);
  expect(exported).not.toContain('soutien_');
});
