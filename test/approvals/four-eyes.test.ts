import { CommandLineCallers } from '../../src/access/command-line-callers.js';
import { Tokens } from '../../src/access/tokens.js';
import { ApprovalProjection } from '../../src/approvals/approval.projection.js';
import { Approvals } from '../../src/approvals/approvals.js';
import { samePerson } from '../../src/approvals/rules/second-person.js';
import { Book } from '../../src/book/book.js';
import { RecordFacts } from '../../src/book/record-facts.js';
import { CALENDAR_STREAM } from '../../src/calendar/calendar.events.js';
import { Database } from '../../src/database/database.js';
import { EventLog } from '../../src/event-log/event-log.js';
import { readCategory } from '../../src/event-log/reading.js';
import { startApp } from '../support/app.js';
import { Limits, Pay, PayHandler } from './invented-kinds.js';

const maker = { name: 'Opérateur Un', role: 'operator' };
const checker = { name: 'checker', role: 'approver' };
let app, beforeGoLive;

const write = (caller, work) => app.get(EventLog).write({ actor: caller.name, cause: 'test' }, work);
const setLimit = (id, value, options = {}) =>
  app.get(Book).record('limits', { id, value }, { caller: maker, ...options });
const pay = async (id, caller = maker) => (await app.get(Book).submit(Pay, { id }, { caller })).approvalId;
const decide = (id, verb, options) => app.request('POST', `/v1/approvals/${id}/${verb}`, options);
const show = async (id, query = '') => (await app.request('GET', `/v1/approvals/${id}${query}`, checker)).body;
const eventsOf = (stream) => app.query('SELECT type, actor, cause, data FROM events WHERE stream = $1', [stream]);
const head = async () => (await app.query('SELECT max(position) AS at FROM events'))[0].at;
const callerOf = (token) => app.get(Tokens).identify(token);
const mint = async (token, name, role = 'admin') =>
  (await app.request('POST', '/v1/tokens', { token, body: { name, role } })).body.result.token;

beforeAll(async () => {
  app = await startApp({ providers: [Limits, PayHandler] });
  beforeGoLive = await setLimit('old', 1);
  const wentLive = { stream: CALENDAR_STREAM, version: 1, type: 'calendar.went_live.v1', date: '2020-01-01', data: {} };
  await write(maker, (tx) => tx.append([wentLive]));
});
afterAll(() => app.close());

it('asks for nobody before go-live', () => {
  expect(beforeGoLive).toMatchObject({ status: 'recorded', events: [{ type: 'limit.set.v1' }] });
});

it('holds a command, shows what it would book, and books it in both names', async () => {
  const id = await pay('p1');
  const effects = { eventCount: 1, events: [{ stream: 'paid-p1', data: { for: maker.name } }] };
  expect(await show(id)).toMatchObject({ status: 'pending', summary: 'pay: id p1', input: { id: 'p1' }, effects });
  expect(await app.get(Approvals).pending()).toMatchObject([{ id, requestedBy: maker.name }]);
  expect((await decide(id, 'approve?dryRun=true', checker)).body.dryRun).toBe(true);
  expect(await eventsOf('paid-p1')).toEqual([]);

  const knownAt = await head();
  expect(await decide(id, 'approve', checker)).toMatchObject({ status: 201, body: { result: 'paid p1' } });
  expect(await eventsOf('paid-p1')).toMatchObject([
    { actor: 'checker', cause: `pay, ${id} requested by Opérateur Un` },
  ]);
  expect(await show(id)).toMatchObject({ status: 'approved', decidedBy: 'checker', effects });
  expect(await show(id, `?knownAt=${knownAt}`)).toMatchObject({ status: 'pending' });
  expect(await app.get(Approvals).pending()).toEqual([]);
});

it('holds a correction that comes by its route', async () => {
  const body = { kind: 'limits', key: { id: 'old' }, reason: 'Entered twice' };
  const asked = await app.request('POST', '/v1/corrections', { ...maker, body });
  expect(asked).toMatchObject({ status: 202, body: { status: 'awaiting_approval' } });
  expect(await eventsOf('limit-old')).toHaveLength(1);
  await decide(asked.body.approvalId, 'approve', checker);
  expect(await eventsOf('limit-old')).toHaveLength(2);
});

it('answers at once what changes nothing, what is refused, a repeat and a dry run', async () => {
  const { approvalId } = await setLimit('a', 1);
  const before = await head();
  expect(await setLimit('old', 1)).toMatchObject({ status: 'unchanged', approvalId: undefined });
  await expect(setLimit('old', 2)).rejects.toMatchObject({ code: 'taken' });
  await expect(pay('p1')).rejects.toMatchObject({ code: 'version_conflict' });
  expect(await setLimit('a', 1)).toMatchObject({ status: 'awaiting_approval', approvalId });
  expect(await setLimit('b', 1, { dryRun: true })).toMatchObject({ status: 'awaiting_approval' });
  expect(await head()).toBe(before);
});

it("holds a batch's new rows only, and books all of them or none", async () => {
  const rows = [
    { id: 'old', value: 1 },
    { id: 'c', value: 1 },
    { id: 'd', value: 1 },
  ];
  const { approvalId } = await write(maker, (tx) =>
    app.get(Book).dispatch(new RecordFacts({ kind: 'limits', rows }, tx, maker)),
  );
  expect((await show(approvalId)).input.rows).toEqual(rows.slice(1));

  await decide((await setLimit('d', 2)).approvalId, 'approve', checker);
  expect(await show(approvalId)).toMatchObject({ refusal: { code: 'taken' } });
  expect(await decide(approvalId, 'approve', checker)).toMatchObject({ status: 409, body: { code: 'taken' } });
  expect([await eventsOf('limit-c'), (await show(approvalId)).status]).toEqual([[], 'pending']);
});

it('makes no request for a batch with a refused row', async () => {
  const rows = [
    { id: 'e', value: 1 },
    { id: 'old', value: 2 },
  ];
  const before = await head();
  const handled = await write(maker, (tx) =>
    app.get(Book).dispatch(new RecordFacts({ kind: 'limits', rows }, tx, maker)),
  );
  expect([handled.approvalId, handled.result[1].code, await head()]).toEqual([undefined, 'taken', before]);
});

it('takes one decision when two approvers race', async () => {
  const id = await pay('race');
  const answers = await Promise.all([decide(id, 'approve', checker), decide(id, 'approve', { role: 'admin' })]);
  expect(answers.map(({ body }) => body.code ?? body.status).sort()).toEqual(['already_decided', 'recorded']);
});

it('is rejected by an approver, or withdrawn by the requester alone, for good', async () => {
  const [rejected, withdrawn] = [await pay('r'), await pay('w')];
  const body = { reason: 'Wrong account' };
  expect((await decide(rejected, 'reject', checker)).body.field).toBe('reason');
  expect((await decide(rejected, 'reject', { ...checker, body })).status).toBe(201);
  expect((await decide(withdrawn, 'withdraw', { role: 'operator', body })).status).toBe(403);
  expect((await decide(withdrawn, 'withdraw', { ...maker, body })).status).toBe(201);
  for (const id of [rejected, withdrawn]) expect((await decide(id, 'approve', checker)).status).toBe(409);
  const listed = await app.request('GET', '/v1/approvals?status=rejected');
  expect(listed.body.items).toMatchObject([{ id: rejected, decidedBy: 'checker', ...body }]);
  expect((await decide('AP-0', 'approve', checker)).status).toBe(404);
});

it.each(['auditor', 'approver'])('takes no request from an %s, even past the routes', async (role) => {
  await expect(pay('barred', { name: 'reader', role })).rejects.toMatchObject({ code: 'forbidden' });
});

describe('nobody approves their own', () => {
  const refusal = async (id, options) => (await decide(id, 'approve', options)).body.code;

  it.each(['Opérateur Un', 'OPERATEUR UN', 'operateur.un', 'Ope\u0301rateur\u200b Un', 'Ｏperateur\u3164Un'])(
    'under the name %j',
    async (name) => {
      const { token } = await app.get(Tokens).create({ name, role: 'admin' });
      expect(await refusal(await pay('own'), { token })).toBe('own_request');
    },
  );

  it('while other names stay other people', () => {
    expect([samePerson('Cœur', 'coeur'), samePerson('user1', 'user2'), samePerson('甲', '乙')]).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('with tokens that they issued, however many steps away', async () => {
    const first = await app.tokenFor('admin', undefined, 'issuer');
    const second = await mint(first, 'second');
    const third = await mint(second, 'third', 'approver');
    const sibling = await mint(first, 'sibling', 'operator');
    expect(await refusal(await pay('m1', await callerOf(first)), { token: third })).toBe('own_request');
    expect(await refusal(await pay('m2', await callerOf(second)), { token: first })).toBe('own_request');
    const id = await pay('m3', await callerOf(sibling));
    expect(await refusal(id, { token: third })).toBe('own_request');
    expect((await decide(id, 'approve', checker)).status).toBe(201);
  });

  it("as the machine's user, or without the role", async () => {
    const id = await pay('local');
    const approve = (caller) => app.get(Approvals).approve(id, { caller });
    const local = await app.get(CommandLineCallers).resolve({});
    await expect(approve(local)).rejects.toMatchObject({ code: 'approver_unnamed' });
    await expect(approve({ name: 'colleague', role: 'operator' })).rejects.toMatchObject({ code: 'forbidden' });
  });
});

it('rebuilds its table from the log', async () => {
  const all = 'SELECT * FROM approvals ORDER BY id';
  const rebuilt = await app.get(Database).snapshot(async (sql) => {
    await sql.query('DELETE FROM approvals');
    await app.get(ApprovalProjection).project(await readCategory(sql, 'approval'), sql);
    return sql.query(all);
  });
  expect(new Set(rebuilt.map(({ status }) => status)).size).toBe(4);
  expect(rebuilt).toEqual(await app.query(all));
});
