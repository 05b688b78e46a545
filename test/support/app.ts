import 'reflect-metadata';
import { Tokens } from '../../src/access/tokens.js';
import { AppModule } from '../../src/app.module.js';
import { Book } from '../../src/book/book.js';
import { FactKinds } from '../../src/book/fact-kind.js';
import { Database } from '../../src/database/database.js';
import { createServer } from '../../src/http/server.js';
import { Clock } from '../../src/kernel/clock.js';
import { parse } from '../../src/kernel/refusal.js';
import { createLogger } from '../../src/operations/logger.js';
import { Config } from '../../src/platform/config.js';
import { Queues } from '../../src/platform/queues.js';
import { Reports } from '../../src/reports/reports.js';
import { createTestDatabase } from './database.js';

export const admin = { name: 'test-admin', role: 'admin' };
export const asAdmin = { caller: admin, patient: true };

/** A clock that a test sets. */
export class SetClock extends Clock {
  constructor(instant) {
    super();
    this.set(instant);
  }

  set(instant) {
    this.instant = new Date(instant);
  }

  now() {
    return this.instant;
  }
}

/** The whole product on a new database, or on `databaseUrl`. `providers` adds a test's own extensions. */
export async function startApp({ env = {}, clock = new Clock(), databaseUrl, providers = [], workers = false } = {}) {
  const url = databaseUrl ?? (await createTestDatabase());
  const module = { ...AppModule.of(new Config(url, env), clock), providers };
  const nest = await createServer(module, createLogger(env, { quiet: true }));
  if (workers) await nest.get(Queues).workAll();

  const tokens = new Map();
  const tokenFor = (role, party, name = `test-${role}${party ? `-${party}` : ''}`) => {
    if (!tokens.has(name)) tokens.set(name, nest.get(Tokens).create({ name, role, party }));
    return tokens.get(name).then(({ token }) => token);
  };

  return {
    nest,
    databaseUrl: url,
    get: (type) => nest.get(type),
    query: (text, values) => nest.get(Database).query(text, values),
    tokenFor,

    /** As an admin, unless `role` (with `party` and `name`) or `token` is given; `token: null` sends none. */
    async request(method, path, { role = 'admin', party, name, token, body, headers } = {}) {
      const bearer = token === undefined ? await tokenFor(role, party, name) : token;
      const response = await nest.inject({
        method,
        url: path,
        payload: body,
        headers: { ...(bearer && { authorization: `Bearer ${bearer}` }), ...headers },
      });
      const isJson = /[/+]json\b/.test(response.headers['content-type'] ?? '');
      const { statusCode: status, rawPayload: bytes } = response;
      return { status, headers: response.headers, bytes, body: isJson ? response.json() : response.body };
    },

    /** Records rows of one kind, each as its own write, and gives the last receipt. */
    async record(kind, ...rows) {
      const { schema } = nest.get(FactKinds).get(kind);
      let receipt;
      for (const row of rows) receipt = await nest.get(Book).record(kind, parse(schema, row), asAdmin);
      return receipt;
    },

    submit: (type, input) => nest.get(Book).submit(type, input, asAdmin),
    report: async (name, selection = {}) => (await nest.get(Reports).read(name, selection, admin)).rows,
    close: () => nest.close(),
  };
}
