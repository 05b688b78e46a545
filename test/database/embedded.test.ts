import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { defaultDataDir, openDatabase } from '../../src/database/open-database.js';
import { query } from '../support/database.js';
import { eventually, installWithoutScripts, serverPid, Users } from './users.js';

const users = new Users();
const book = join(users.folder, 'book');
let copies = 0;

/** A database of its own for a test, sooner than by creating one. Under root, the copy's files belong to root. */
function copyOfBook(name = `copy-${++copies}`) {
  const copy = join(users.folder, name);
  execFileSync('cp', ['-R', book, copy]);
  return copy;
}

const notes = async (url) => (await query(url, 'SELECT note FROM notes ORDER BY note')).map((row) => row.note);
const addNote = (url, note) => query(url, 'INSERT INTO notes VALUES ($1)', [note]);

afterEach(() => users.killAll());
afterAll(() => users.remove());

beforeAll(async () => {
  const user = await users.start(book);
  await query(user.url, "CREATE TABLE notes AS SELECT 'first' AS note");
  await user.leave();
});

describe('the embedded server', () => {
  it('keeps its data from one run to the next, and stops in between', async () => {
    expect(serverPid(book)).toBeUndefined();
    const user = await users.start(book);
    expect(await notes(user.url)).toEqual(['first']);
    await user.leave();
    expect(serverPid(book)).toBeUndefined();
  });

  it("is durable, in UTF-8 and in UTC, whatever the caller's environment", async () => {
    const env = { ...process.env, TZ: 'Pacific/Auckland', LC_ALL: 'fr_FR.ISO-8859-1', PGPORT: '1', PGDATA: '/none' };
    const user = await users.start(book, { env });
    const names = ['fsync', 'synchronous_commit', 'full_page_writes', 'data_checksums', 'server_encoding', 'TimeZone'];
    const rows = await query(user.url, 'SELECT current_setting(name) AS value FROM unnest($1::text[]) name', [names]);
    expect(rows.map((row) => row.value)).toEqual(['on', 'on', 'on', 'on', 'UTF8', 'UTC']);
    expect(await query(user.url, "SELECT upper('créée') AS word")).toEqual([{ word: 'CRÉÉE' }]);
    await user.leave();
  });

  it('opens no port, and keeps its socket and its password private', async () => {
    const user = await users.start(book);
    expect(await query(user.url, 'SHOW listen_addresses')).toEqual([{ listen_addresses: '' }]);
    for (const name of ['.', 'postgres', 'postgres/.s.PGSQL.5432', 'postgres.password', 'postgres.log']) {
      expect([name, fs.statSync(join(book, name)).mode & 0o077]).toEqual([name, 0]);
    }
    const guess = Object.assign(new URL(user.url), { password: 'password' });
    await expect(query(guess.href, 'SELECT 1')).rejects.toThrow('password authentication failed');
    await user.leave();
  });

  it.each([
    ['odd', 'l\'été "99" à 5% & $co, #1+'],
    ['longer than a socket address', 'dossier très long '.repeat(10)],
  ])('works in a folder whose name is %s', async (_, name) => {
    const user = await users.start(copyOfBook(name));
    expect(await notes(user.url)).toEqual(['first']);
    await user.leave();
  });
});

describe('sharing', () => {
  it('gives one server to processes that create it together, until the last of them leaves', async () => {
    const dataDir = join(users.folder, 'new folder/déjà vu');
    const [last, ...others] = await Promise.all([1, 2, 3, 4].map(() => users.start(dataDir)));
    const pid = serverPid(dataDir);
    expect(others.map((user) => user.url)).toEqual([last.url, last.url, last.url]);
    await Promise.all(others.map((user) => user.leave()));
    expect(await query(last.url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
    expect(serverPid(dataDir)).toBe(pid);
    await last.leave();
    expect(serverPid(dataDir)).toBeUndefined();
  });

  it('never stops under a process that arrives as another leaves', async () => {
    const dataDir = copyOfBook();
    const visit = async (visitor) => {
      for (const round of [1, 2, 3]) {
        const user = await users.start(dataDir);
        await addNote(user.url, `${visitor}${round}`);
        await user.leave();
      }
    };
    await Promise.all(['a', 'b'].map(visit));
    expect(serverPid(dataDir)).toBeUndefined();
    const user = await users.start(dataDir);
    expect(await notes(user.url)).toEqual(['a1', 'a2', 'a3', 'b1', 'b2', 'b3', 'first']);
    await user.leave();
  });

  it('knows a folder through a link, and tells it from a copy', async () => {
    const original = await users.start(book);
    fs.symlinkSync(book, join(users.folder, 'link'));
    const linked = await users.start(join(users.folder, 'link'));
    const copyDir = join(users.folder, 'live copy');
    fs.cpSync(book, copyDir, { recursive: true, filter: (path) => !fs.lstatSync(path).isSocket() });
    const copy = await users.start(copyDir);
    await addNote(copy.url, 'only in the copy');
    await Promise.all([copy.leave(), original.leave()]);
    expect(await notes(linked.url)).toEqual(['first']);
    await linked.leave();
  });
});

describe('after a SIGKILL', () => {
  it('of its only user, the server stops by itself and loses nothing', async () => {
    const dataDir = copyOfBook();
    const killed = await users.start(dataDir);
    await addNote(killed.url, 'second');
    await killed.kill();
    await eventually(() => expect(serverPid(dataDir)).toBeUndefined());
    const next = await users.start(dataDir);
    expect(await notes(next.url)).toEqual(['first', 'second']);
    await next.leave();
  });

  it('of one user, the server goes on for the others and stops with them', async () => {
    const dataDir = copyOfBook();
    await (await users.start(dataDir)).kill();
    const next = await users.start(dataDir);
    expect(await notes(next.url)).toEqual(['first']);
    await next.leave();
    expect(serverPid(dataDir)).toBeUndefined();
  });

  it('of the server, its user brings it back at the same address with every commit', async () => {
    const dataDir = copyOfBook();
    const user = await users.start(dataDir);
    await addNote(user.url, 'second');
    const pid = serverPid(dataDir);
    process.kill(pid, 'SIGKILL');
    await eventually(async () => expect(await notes(user.url)).toEqual(['first', 'second']));
    expect(serverPid(dataDir)).not.toBe(pid);
    await user.leave();
  });

  it("of one of the server's processes, a newcomer waits for the recovery", async () => {
    const dataDir = copyOfBook();
    const user = await users.start(dataDir);
    const checkpointers = "SELECT pid FROM pg_stat_activity WHERE backend_type = 'checkpointer'";
    const [{ pid }] = await query(user.url, checkpointers);
    process.kill(pid, 'SIGKILL');
    const next = await users.start(dataDir);
    await eventually(async () => expect(await notes(next.url)).toEqual(['first']));
    await next.leave();
    await eventually(async () => expect(await notes(user.url)).toEqual(['first']));
    await user.leave();
    expect(serverPid(dataDir)).toBeUndefined();
  });

  it('of both, the next user recovers it even if another process now has its number', async () => {
    const dataDir = copyOfBook();
    const killed = await users.start(dataDir);
    await addNote(killed.url, 'second');
    killed.freeze();
    process.kill(serverPid(dataDir), 'SIGKILL');
    await killed.kill();
    const pidFile = join(dataDir, 'postgres/postmaster.pid');
    fs.writeFileSync(pidFile, fs.readFileSync(pidFile, 'utf8').replace(/^\d+/, String(process.pid)));
    const next = await users.start(dataDir);
    expect(await notes(next.url)).toEqual(['first', 'second']);
    await next.leave();
  });

  it('during its creation, the next user creates it afresh', async () => {
    const dataDir = join(users.folder, 'interrupted');
    const killed = users.spawn(dataDir);
    await eventually(() => fs.statSync(join(dataDir, 'postgres.password')));
    await killed.kill();
    const next = await users.start(dataDir);
    expect(await query(next.url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
    await next.leave();
    expect(fs.readdirSync(dataDir).sort()).toEqual(['postgres', 'postgres.log', 'postgres.password']);
  });
});

(process.getuid() === 0 ? describe : describe.skip)('accounts (these tests need root)', () => {
  it('serves root when the package and the data lie below a private folder', async () => {
    const home = join(users.folder, 'root-home');
    fs.mkdirSync(home, { mode: 0o700 });
    const dataDir = join(home, 'data');
    const user = await users.start(dataDir, { installation: installWithoutScripts(join(home, 'soutien')) });
    await query(user.url, "CREATE TABLE notes AS SELECT 'first' AS note");
    // PL/pgSQL is a library that the server loads late, as its unprivileged account.
    await query(user.url, "DO $$ BEGIN INSERT INTO notes VALUES ('second'); END $$");
    expect(await notes(user.url)).toEqual(['first', 'second']);
    await user.leave();
    expect(fs.statSync(home).mode & 0o777).toBe(0o700);
    expect(fs.statSync(join(dataDir, 'postgres/PG_VERSION')).uid).not.toBe(0);
  });

  it('serves an ordinary user from a read-only install that ran no script, and lets root join', async () => {
    const [uid, gid] = [1, 1];
    const installation = installWithoutScripts(join(users.folder, 'read-only'));
    const node = join(installation, 'node');
    fs.copyFileSync(process.execPath, node);
    execFileSync('chmod', ['-R', 'a+rX', installation]);
    const home = join(users.folder, 'user-home');
    fs.mkdirSync(home, { mode: 0o700 });
    fs.chownSync(home, uid, gid);
    const [dataDir, asUser] = [join(home, 'data'), { installation, node, uid, gid, env: { HOME: home } }];

    const user = await users.start(dataDir, asUser);
    await query(user.url, "CREATE TABLE notes AS SELECT 'first' AS note");
    await user.leave();
    const root = await users.start(dataDir);
    await addNote(root.url, 'second');
    const again = await users.start(dataDir, asUser);
    await root.leave();
    expect(await notes(again.url)).toEqual(['first', 'second']);
    await again.leave();
    expect(serverPid(dataDir)).toBeUndefined();
    await expect(users.start(book, asUser)).rejects.toThrow(/cannot be used: EACCES/);
  });
});

describe('choosing a database', () => {
  it('leaves the data folder alone when there is a DATABASE_URL', async () => {
    const [databaseUrl, dataDir] = [process.env.SOUTIEN_TEST_SERVER, join(users.folder, 'unused')];
    const database = await openDatabase({ databaseUrl, dataDir });
    await database.close();
    expect([database.url, fs.existsSync(dataDir)]).toEqual([databaseUrl, false]);
  });

  it('refuses a DATABASE_URL of another kind without repeating it', async () => {
    await expect(openDatabase({ databaseUrl: 'mysql://a:secret@localhost/b', dataDir: book })).rejects.toMatchObject({
      message: 'DATABASE_URL must be a postgres:// or postgresql:// URL.',
    });
  });

  it('names a data folder that is a file', async () => {
    const dataDir = join(book, 'postgres.log');
    await expect(openDatabase({ dataDir })).rejects.toThrow(`${dataDir} cannot be used: it is a file, not a folder.`);
  });

  it('does not touch a postgres folder that is not its own', async () => {
    const dataDir = join(users.folder, 'project');
    fs.mkdirSync(join(dataDir, 'postgres'), { recursive: true });
    const { mode, uid } = fs.statSync(join(dataDir, 'postgres'));
    await expect(openDatabase({ dataDir })).rejects.toThrow('not a Soutien database');
    expect(fs.statSync(join(dataDir, 'postgres'))).toMatchObject({ mode, uid });
  });

  it('leaves no server running when its password is refused', async () => {
    const dataDir = copyOfBook();
    fs.writeFileSync(join(dataDir, 'postgres.password'), 'another');
    await expect(openDatabase({ dataDir })).rejects.toThrow('password authentication failed');
    expect(serverPid(dataDir)).toBeUndefined();
  });

  it("gives PostgreSQL's own reason when it does not start", async () => {
    const dataDir = copyOfBook();
    fs.writeFileSync(join(dataDir, 'postgres/PG_VERSION'), '12\n');
    await expect(openDatabase({ dataDir })).rejects.toThrow(/initialized by PostgreSQL version 12/);
  });

  it.each([
    [{ SOUTIEN_DATA: '/srv/fund', XDG_DATA_HOME: '/xdg', HOME: '/home/a' }, '/srv/fund'],
    [{ SOUTIEN_DATA: '', XDG_DATA_HOME: '/xdg', HOME: '/home/a' }, '/xdg/soutien'],
    [{ HOME: '/home/a' }, '/home/a/.local/share/soutien'],
  ])('finds the default folder from %j', (environment, expected) => {
    expect(defaultDataDir(environment)).toBe(expected);
  });
});
