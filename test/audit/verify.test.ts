import { generateKeyPairSync, verify as verifySignature } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import canonicalize from '../../node_modules/canonicalize/lib/canonicalize.js';
import { exportToFile } from '../../src/audit/archive/export-log.js';
import { Recovery } from '../../src/audit/archive/recovery.js';
import { signSeal } from '../../src/audit/seals/seal.js';
import { SealStep } from '../../src/audit/seals/seal.step.js';
import { Seals } from '../../src/audit/seals/seals.js';
import { Verifier } from '../../src/audit/verification/verifier.js';
import { verifyFile } from '../../src/audit/verification/verify-file.js';
import { Database } from '../../src/database/database.js';
import { DecisionChecks } from '../../src/event-log/decision-check.js';
import { range } from '../../src/kernel/collections.js';
import { deposit, startTills, until } from '../event-log/support.js';
import { soutien } from '../support/command.js';
import { edit, readEvents, rechain, scratch, sealYear, writeEvents } from './support.js';

const path = scratch();
const noChecks = new DecisionChecks(() => []);
let app, events, seals;

// Events 1 to 6, the seal of 2001 at 7, events 8 to 11, the seal of 2002 at 12, and event 13.
beforeAll(async () => {
  app = await startTills({ workers: true });
  await app.append(range(6).map((n) => deposit(n % 2 ? 'b' : 'a', Math.floor(n / 2) + 1, `${n + 1}00.00`)));
  await sealYear(app, 2001);
  await app.append(range(4).map((n) => deposit('c', n + 1, '5.00', '2002-03-01')));
  await sealYear(app, 2002);
  await app.append([deposit('d', 1, '9.00', '2003-01-02')]);
  await exportToFile(app.get(Database), path('book.jsonl'));
  events = readEvents(path('book.jsonl'));
  seals = await app.get(Seals).list();
});
afterAll(() => app.close());

const findingIn = async (changed, request, checks = noChecks) =>
  (await verifyFile(writeEvents(path('changed.jsonl'), changed), checks, request)).finding;
const falseAmount = () => edit(events, 9, { data: { amount: '6.00' } });

describe('an export', () => {
  it('passes as it is, with the hashes that the documented recipe gives', async () => {
    expect(rechain(events)).toEqual(events);
    const request = { seals, publicKeys: [seals[0].publicKey] };
    const verification = await verifyFile(path('book.jsonl'), noChecks, request);
    expect(verification).toMatchObject({ ok: true, position: 13, hash: events[12].hash });
  });

  it.each([
    ['a changed digit', falseAmount, { code: 'wrong_hash', line: 9, stream: 'till-c', type: 'till.deposited.v1' }],
    ['a changed actor', () => edit(events, 13, { actor: 'x' }), { code: 'wrong_hash', position: 13 }],
    ['a changed link', () => edit(events, 2, { previousHash: 'a'.repeat(64) }), { code: 'wrong_hash', line: 2 }],
    ['a removed event', () => events.toSpliced(3, 1), { code: 'wrong_position', line: 4, position: 5 }],
    ['no event at all', () => [], { code: 'empty_export' }],
    ['a removed start', () => events.slice(1), { code: 'wrong_position', line: 1 }],
    ['a repeated event', () => events.toSpliced(3, 0, events[2]), { code: 'wrong_position', line: 4, position: 3 }],
    ['two swapped events', () => events.toSpliced(1, 2, events[2], events[1]), { code: 'wrong_position', line: 2 }],
    ['an added member', () => edit(events, 3, { approved: true }), { code: 'unreadable_line', line: 3 }],
    ['a float', () => edit(events, 3, { data: { amount: 0.5 } }), { code: 'unreadable_line', line: 3 }],
    ['a re-chained removal', () => rechain(events.toSpliced(2, 1)), { code: 'wrong_version', position: 4 }],
    [
      'a re-chained backdating',
      () => rechain(edit(events, 5, { recordedAt: '2000-01-01T00:00:00.000Z' })),
      { code: 'wrong_time', position: 5 },
    ],
    ['a re-chained amount', () => rechain(falseAmount()), { code: 'wrong_seal', position: 12, stream: 'seal-2002' }],
  ])('fails with %s', async (_, change, expected) => expect(await findingIn(change())).toMatchObject(expected));

  it('names a wrong event before a later line that is cut short', async () => {
    writeEvents(path('short.jsonl'), falseAmount());
    writeFileSync(path('short.jsonl'), readFileSync(path('short.jsonl')).subarray(0, -20));
    expect((await verifyFile(path('short.jsonl'), noChecks)).finding).toMatchObject({ line: 9 });
  });

  it.each(['utf8', 'utf16le'])('passes once saved by Windows as %s', async (encoding) => {
    const text = readFileSync(path('book.jsonl'), 'utf8').replaceAll('\n', '\r\n');
    writeFileSync(path('windows.jsonl'), `\ufeff${text}\r\n`, encoding);
    expect(await verifyFile(path('windows.jsonl'), noChecks)).toMatchObject({ ok: true, position: 13 });
  });
});

describe('seals', () => {
  const { privateKey } = generateKeyPairSync('ed25519');
  const resealed = () => {
    const forged = rechain(falseAmount());
    return rechain(edit(forged, 12, { data: signSeal(2002, forged[10], seals[1].sealedAt, privateKey) }));
  };

  it('cover the event before them, once a year', async () => {
    expect(seals).toMatchObject([6, 11].map((position) => ({ position, hash: events[position - 1].hash })));
    await sealYear(app, 2002);
    expect(await app.get(Seals).list()).toEqual(seals);
    const nextDay = (from) => app.get(SealStep).nextDay(from, app.get(Database));
    expect([await nextDay('2002-12-31'), await nextDay('2004-02-29')]).toEqual(['2003-12-31', '2004-12-31']);
  });

  it('can be checked by the documented recipe', () => {
    const { signature, ...statement } = seals[0];
    const pem = `-----BEGIN PUBLIC KEY-----\n${statement.publicKey}\n-----END PUBLIC KEY-----\n`;
    expect(verifySignature(null, Buffer.from(canonicalize(statement)), pem, Buffer.from(signature, 'base64'))).toBe(
      true,
    );
  });

  it('show a cut tail, which nothing else can', async () => {
    expect(await findingIn(events.slice(0, 10))).toBeUndefined();
    expect(await findingIn(events.slice(0, 10), { seals })).toMatchObject({ code: 'history_cut', position: 11 });
  });

  it('show a history that was re-chained and sealed again', async () => {
    expect(await findingIn(resealed())).toBeUndefined();
    expect(await findingIn(resealed(), { seals })).toMatchObject({
      code: 'history_rewritten',
      message: expect.stringContaining('between events 7 and 11'),
    });
    const publicKeys = [seals[0].publicKey];
    expect(await findingIn(resealed(), { publicKeys })).toMatchObject({ code: 'wrong_seal', position: 12 });
    expect(await findingIn(events.slice(0, 6), { publicKeys })).toMatchObject({ code: 'no_seal' });
  });

  it('fail when they were altered', async () => {
    const altered = { ...seals[1], position: 10, hash: events[9].hash };
    expect(await findingIn(events, { seals: [altered] })).toMatchObject({ code: 'wrong_kept_seal' });
  });

  it('keep the private key out of the export', async () => {
    const [{ private_key: pem }] = await app.query('SELECT private_key FROM seal_key');
    expect(readFileSync(path('book.jsonl'), 'utf8')).not.toContain(pem.split('\n')[1]);
  });

  it('are signed by the key file, if there is one', async () => {
    writeFileSync(path('key.pem'), privateKey.export({ type: 'pkcs8', format: 'pem' }));
    const own = await startTills({ env: { SOUTIEN_SEAL_KEY_FILE: path('key.pem') } });
    await own.append([deposit('a', 1)]);
    await sealYear(own, 2001);
    const { publicKey } = resealed()[11].data;
    expect((await own.request('GET', '/v1/seals/2001', { role: 'auditor' })).body.publicKey).toBe(publicKey);
    expect((await own.request('GET', '/v1/seal-key')).body).toEqual({ publicKey, keptIn: 'file' });
    expect((await own.request('GET', '/v1/seals/2002')).status).toBe(404);
    expect(await own.query('SELECT * FROM seal_key')).toEqual([]);
    await own.close();
  });
});

describe('decision checks', () => {
  it('get every event in order, and the earliest finding is named even if it comes last', async () => {
    const [seen, dispose] = [[], jest.fn()];
    const checks = new DecisionChecks(() => [
      { take: (batch) => void seen.push(...batch.map(({ position }) => position)), dispose },
      { take: () => undefined, finish: () => ({ position: 9, message: 'It should be 5.00.' }) },
    ]);
    const finding = await findingIn(rechain(falseAmount()), {}, checks);
    expect(finding).toMatchObject({ code: 'wrong_decision', position: 9, line: 9, stream: 'till-c' });
    expect(seen).toEqual(range(13).map((n) => n + 1));
    expect(dispose).toHaveBeenCalledTimes(1);
  });

  it('fail the verification when they cannot run', async () => {
    const checks = new DecisionChecks(() => [{ take: () => Promise.reject(new Error('no such loan')) }]);
    expect(await findingIn(events, {}, checks)).toMatchObject({ code: 'recomputation_failed' });
  });
});

describe('the book', () => {
  const verify = (request) => app.get(Verifier).verify(request);

  it('is verified by a job, with kept seals', async () => {
    const start = (body) =>
      app.request('POST', '/v1/verifications', { role: 'auditor', body, headers: { 'idempotency-key': 'v1' } });
    const { status, body } = await start({ seals });
    expect([status, (await start({ seals })).body.id, (await start({})).status]).toEqual([202, body.id, 422]);
    const { result } = await until(async () => {
      const job = (await app.request('GET', `/v1/verifications/${body.id}`)).body;
      return ['done', 'failed'].includes(job.status) && job;
    });
    expect(result.ok).toBe(true);
    expect(result.checks.map(({ check }) => check)).toEqual(['chain', 'seals', 'decisions', 'readModels']);
    expect((await app.request('GET', `/v1/rebuilds/${body.id}`)).status).toBe(404);
  });

  it.each([
    `UPDATE tills SET total = 1 WHERE stream = 'till-c'`,
    `DELETE FROM tills WHERE stream = 'till-c'`,
    `INSERT INTO tills VALUES ('till-c2', 1, '')`,
  ])('fails after %s, until it is rebuilt', async (statement) => {
    await app.query(statement);
    expect((await verify()).finding).toMatchObject({ table: 'tills', message: expect.stringContaining('till-c') });
    expect((await verify({ chainOnly: true })).ok).toBe(true);
    await app.get(Recovery).rebuild();
    expect((await verify()).ok).toBe(true);
  });

  it('fails when its events cannot be replayed, and still checks the rest', async () => {
    await app.query('ALTER TABLE tills ADD CONSTRAINT small CHECK (total < 10) NOT VALID');
    const { finding, checks } = await verify();
    await app.query('ALTER TABLE tills DROP CONSTRAINT small');
    expect(finding).toMatchObject({ code: 'replay_failed' });
    expect(checks[0]).toMatchObject({ check: 'chain', status: 'passed' });
  });

  it('does not compare agendas, nor touch them', async () => {
    await app.query('DELETE FROM till_agenda');
    expect((await verify()).ok).toBe(true);
    expect(await app.query('SELECT * FROM till_agenda')).toEqual([]);
  });

  it('is seen at one moment while writes go on', async () => {
    const { length } = await app.stored();
    const verification = await app.get(Verifier).verify({}, () => app.append([deposit('meanwhile', 1)]));
    expect(verification).toMatchObject({ ok: true, position: length });
  });

  it('fails with a row hidden before the first position', async () => {
    await app.query(`ALTER TABLE events DROP CONSTRAINT events_position_check;
      INSERT INTO events SELECT 0, 'till-z', 1, type, business_date, recorded_at, actor, cause, data, hash
      FROM events WHERE position = 1`);
    expect((await verify()).finding).toMatchObject({ code: 'wrong_position', position: 0 });
    await app.rewrite('DELETE FROM events WHERE position = 0');
  });

  it('exits 0, then 1 with the place once a digit is changed, and is not rebuilt from', async () => {
    const env = { DATABASE_URL: app.databaseUrl };
    const [shown, key] = await Promise.all([
      soutien(['seal', 'show', '--out', path('seal.json')], { env }),
      soutien(['seal', 'key', '--out', path('public.pem')], { env }),
    ]);
    expect([shown.status, key.status]).toEqual([0, 0]);
    const evidence = ['--seal', path('seal.json'), '--public-key', path('public.pem')];
    expect(await soutien(['verify', ...evidence], { env })).toMatchObject({ status: 0, stderr: '' });

    await app.rewrite(`UPDATE events SET data = '{"amount":"301.00"}' WHERE position = 3`);
    const [book, file] = await Promise.all([
      soutien(['verify'], { env }),
      soutien(['--data', path('unused'), 'verify', writeEvents(path('cut.jsonl'), events.slice(0, 8)), ...evidence]),
    ]);
    const place = 'position 3, stream till-a, type till.deposited.v1';
    expect(book).toMatchObject({ status: 1, stderr: expect.stringContaining(place) });
    expect(file).toMatchObject({ status: 1, stderr: expect.stringContaining('At position 9: The history was cut') });
    expect(() => readFileSync(path('unused'))).toThrow('ENOENT');

    const tills = await app.tills();
    await expect(app.get(Recovery).rebuild()).rejects.toThrow('Nothing was rebuilt');
    expect(await app.tills()).toEqual(tills);
  });
});
