import { WritePolicy } from '../../src/book/book-command.js';
import { JobRunner, Queues } from '../../src/platform/queues.js';
import { startApp } from '../support/app.js';

class Chores extends JobRunner {
  queue = 'chores';
  process = async () => undefined;
}

/** A server with one write stuck in flight, which needs the queues and the database once it is released. */
async function withStuckRequest(env) {
  let release, arrive;
  const released = new Promise((resolve) => (release = resolve));
  const arrived = new Promise((resolve) => (arrive = resolve));
  class Stall extends WritePolicy {
    async screen({ tx }) {
      arrive();
      await released;
      await queue.add('chore', {});
      tx.append([{ stream: 'chore-1', version: 1, type: 'chore.done.v1', date: '2020-01-01', data: {} }]);
      return {};
    }
  }
  const app = await startApp({ env, providers: [Chores, Stall] });
  const queue = app.get(Queues).get('chores');
  await queue.waitUntilReady();
  await app.nest.listen(0, '127.0.0.1');
  const url = await app.nest.getUrl();
  const headers = { authorization: `Bearer ${await app.tokenFor('admin')}`, 'content-type': 'application/json' };
  const body = JSON.stringify({ reason: 'A test' });
  const stuck = fetch(`${url}/v1/approvals/AP-1/reject`, { method: 'POST', headers, body });
  await arrived;
  return { app, stuck, release, get: (path) => fetch(url + path, { headers }) };
}

it('turns away what exceeds the cap, and serves again when there is room', async () => {
  const { app, stuck, release, get } = await withStuckRequest({ SOUTIEN_MAX_REQUESTS: '1' });
  try {
    const refused = await get('/v1/me');
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '2']);
    expect((await refused.json()).code).toBe('overloaded');
    expect((await get('/health/live')).status).toBe(200);
    release();
    expect((await stuck).status).toBe(201);
    expect((await get('/v1/me')).status).toBe(200);
  } finally {
    release();
    await app.close();
  }
});

it('finishes the request in flight when it stops, and takes no other', async () => {
  const { app, stuck, release, get } = await withStuckRequest({});
  const closed = app.close();
  const ready = await get('/health/ready').finally(release);
  expect([ready.status, (await ready.json()).code]).toEqual([503, 'shutting_down']);
  expect(await (await stuck).json()).toMatchObject({ status: 'recorded' });
  await closed;
});
