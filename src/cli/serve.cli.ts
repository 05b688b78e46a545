import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { Command } from 'commander';
import { z } from 'zod';
import { AppModule } from '../app.module.js';
import { Clock } from '../kernel/clock.js';
import { Refusal } from '../kernel/refusal.js';
import { createLogger } from '../operations/logger.js';
import type { Config } from '../platform/config.js';
import { Queues } from '../platform/queues.js';
import { parseOptions } from './cli.js';
import { STOP_SIGNALS, type Terminal } from './terminal.js';

const DEFAULT_PORT = 3000;
const error = 'must be a port from 0 to 65535';

export const addressSchema = z.object({
  port: z.coerce.number({ error }).int(error).min(0, error).max(65535, error).default(DEFAULT_PORT),
  host: z.string().min(1, 'must not be empty').default('127.0.0.1'),
});
export type Address = z.infer<typeof addressSchema>;

export function addressOptions(command: Command): Command {
  return command
    .option('--port <port>', `${DEFAULT_PORT} by default; 0 takes a free one`)
    .option('--host <host>', 'the address to listen on; loopback by default');
}

export function serveCommands(terminal: Terminal): void {
  addressOptions(terminal.program.command('serve'))
    .description('serve the API and the console, and take scheduled work')
    .option('--no-worker', 'leave scheduled work to `soutien worker` processes')
    .action(async (options: { worker: boolean }) => {
      const address = parseOptions(addressSchema, options);
      await terminal.withDatabase((config) =>
        withServer(terminal, config, async (app) => {
          const stopped = stopSignal();
          const url = await listen(app, address);
          if (options.worker) await app.get(Queues).workAll();
          await terminal.print(`Soutien is serving ${url} (API documentation: ${url}/docs).\n`);
          terminal.note('To sign in, create a token: soutien token create --role admin --name NAME');
          await stopped;
        }),
      );
    });

  terminal.program
    .command('worker')
    .description('take scheduled work, with no API')
    .action(() =>
      terminal.withDatabase(async (config) => {
        const stopped = stopSignal();
        const app = await terminal.createApp(config, false);
        try {
          await app.get(Queues).workAll();
          await terminal.print('Soutien is taking scheduled work.\n');
          await stopped;
        } finally {
          await app.close();
        }
      }),
    );
}

/** Closing the server lets requests and jobs in flight finish. */
export async function withServer(
  terminal: Terminal,
  config: Config,
  work: (app: NestFastifyApplication) => Promise<void>,
  quiet = false,
): Promise<void> {
  const { createServer } = await import('../http/server.js');
  const app = await createServer(AppModule.of(config, new Clock()), createLogger(terminal.env, { quiet }));
  try {
    await work(app);
  } finally {
    await app.close();
  }
}

export async function listen(app: NestFastifyApplication, { port, host }: Address): Promise<string> {
  try {
    await app.getHttpAdapter().getInstance().listen({ port, host });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw cause;
    throw new Refusal('port_in_use', `Port ${port} of ${host} is in use: choose another with --port.`);
  }
  return app.getHttpAdapter().getInstance().listeningOrigin;
}

/** Resolves at the first signal. A second one ends the process at once. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}
