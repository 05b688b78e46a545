import { deposit, startTills } from '../event-log/support.js';
import { SetClock } from '../support/app.js';
import { soutien } from '../support/command.js';

const clock = new SetClock('2024-01-01T10:00:00Z');
let app;

beforeAll(async () => {
  app = await startTills({ clock });
  await app.append([deposit('a', 1, '68000000.07', '2001-01-10'), deposit('b', 1, '2.00', '2001-03-10')]);
  clock.set('2024-01-02T10:00:00Z');
  const opened = { stream: 'tiller-a', version: 1, type: 'tiller.opened.v1', date: '2001-02-10', data: {} };
  await app.append([opened, deposit('a', 2, '3.00', '2001-01-05')], { actor: "O'Hara %", cause: 'late' });
});
afterAll(() => app.close());

const get = (path, options) => app.request('GET', `/v1/events${path}`, { role: 'auditor', ...options });
const positions = ({ items }) => items.map(({ position }) => position);

it.each([
  ['', [1, 2, 3, 4]],
  ['order=newest', [4, 3, 2, 1]],
  ['stream=till-a&order=newest', [4, 1]],
  ['category=till', [1, 2, 4]],
  ['type=till', [1, 2, 4]],
  ['type=tiller.opened.v1', [3]],
  [`actor=${encodeURIComponent("O'Hara %")}`, [3, 4]],
  ['actor=%25', []],
  ['cause=late&category=till', [4]],
  ['from=2001-01-10&to=2001-02-10', [1, 3]],
  ['asOf=2001-01-31', [1, 4]],
  ['asOf=2001-01-31&knownAt=3', [1]],
  ['knownAt=2024-01-01T12:00:00+02:00', [1, 2]],
])('selects ?%s', async (query, expected) => expect(positions((await get(`?${query}`)).body)).toEqual(expected));

it.each([
  ['oldest', [1, 2, 3], [4]],
  ['newest', [4, 3, 2], [1]],
])('pages from the %s', async (order, ...expected) => {
  const first = (await get(`?order=${order}&limit=3`)).body;
  const second = (await get(`?order=${order}&limit=3&cursor=${first.nextCursor}`)).body;
  expect([positions(first), positions(second)]).toEqual(expected);
  expect(second.nextCursor).toBeUndefined();
});

it('gives one event in full', async () => {
  expect((await get('/1')).body).toMatchObject({
    ...deposit('a', 1, '68000000.07', '2001-01-10'),
    recordedAt: '2024-01-01T10:00:00.000Z',
    hash: (await app.stored())[0].hash,
  });
  expect((await get('/5')).body).toMatchObject({ status: 404, code: 'unknown_event' });
});

it.each(['/0', '/x', '?limit=0', '?cursor=x', '?from=2001-02-30', '?streem=a', '?knownAt=5', '?stream=%00'])(
  'refuses %s',
  async (path) => expect((await get(path)).status).toBe(422),
);

it('is closed to lenders and collectors', async () => {
  expect((await get('', { role: 'lender', party: 'B1' })).status).toBe(403);
  expect((await get('/1', { role: 'collector', party: 'C1' })).status).toBe(403);
});

it('is on the command line', async () => {
  const env = { DATABASE_URL: app.databaseUrl };
  const { status, stdout, stderr } = await soutien(['events', '--stream', 'till-a', '--limit', '1'], { env });
  expect([status, stderr]).toEqual([0, 'There are more: add --cursor 1\n']);
  expect(stdout).toMatch(/1 +2001-01-10 +till-a +till\.deposited\.v1 +tester/);
});
