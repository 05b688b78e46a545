import { createPostgresBackend, Worker, type Job } from 'bullmq';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';

export const RETRY_MS = 250;

/** An error that comes with the end of the handshake is emitted before BullMQ listens, and would end the process. */
class GuardedClient extends pg.Client {
  constructor(config?: string | pg.ClientConfig) {
    super(config);
    this.on('error', () => undefined);
  }
}

/** BullMQ keeps the failure of a first connection for good, so a queue opened during an outage would never work. */
export const createRecoveringBackend: typeof createPostgresBackend = (...args) => {
  const backend = createPostgresBackend(...args);
  // A connection lost while it is lent out fails its query; without a listener it would also end the process.
  backend.connection.pool.on('connect', (client) => client.on('error', () => undefined));
  // The session on which a worker waits for jobs is made outside the pool.
  Reflect.set(backend.connection, 'pgModule', { Client: GuardedClient, Pool: pg.Pool });
  for (const target of [backend, backend.connection]) {
    const connect = target.waitUntilReady.bind(target);
    target.waitUntilReady = () =>
      connect().catch((error: unknown) => {
        Reflect.set(target, 'readyPromise', undefined);
        throw error;
      });
  }
  return backend;
};

/** BullMQ asks for a job again at once after any error but a refused connection, which can starve the process. */
export class PacedWorker extends Worker {
  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(RETRY_MS);
      throw error;
    }
  }
}
