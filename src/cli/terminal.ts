import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { Command } from 'commander';
import { rename, rm, stat, writeFile } from 'node:fs/promises';
import { constants } from 'node:os';
import { CommandLineCallers } from '../access/command-line-callers.js';
import { AppModule } from '../app.module.js';
import { defaultDataDir, openDatabase } from '../database/open-database.js';
import { Clock } from '../kernel/clock.js';
import { messageOf, Refusal } from '../kernel/refusal.js';
import { createLogger } from '../operations/logger.js';
import { THROW_QUIETLY } from '../platform/app-options.js';
import { Config, type Environment } from '../platform/config.js';
import type { Cli, Session } from './cli.js';
import { Progress } from './progress.js';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The command line's surroundings: its streams, its signals and the book that it selects. */
export class Terminal implements Cli {
  private readonly bar: Progress = new Progress(process.stderr);

  constructor(
    readonly program: Command,
    readonly env: Environment,
  ) {}

  /** The folder that `--data` names, if it was given. */
  get dataOption(): string | undefined {
    return this.program.opts<{ data?: string }>().data;
  }

  /** `dataDir` selects an embedded database whatever the options say. */
  async withDatabase<Result>(
    work: (config: Config, close: () => Promise<void>) => Promise<Result>,
    dataDir?: string,
  ): Promise<Result> {
    const databaseUrl = dataDir === undefined && this.env.DATABASE_URL ? this.env.DATABASE_URL : undefined;
    if (databaseUrl && this.dataOption) this.note('DATABASE_URL is set, so --data is ignored.');
    const database = await openDatabase({
      databaseUrl,
      dataDir: dataDir ?? this.dataOption ?? defaultDataDir(this.env),
    });
    try {
      return await work(new Config(database.url, this.env), () => database.close());
    } finally {
      await database.close();
    }
  }

  withApp<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    return this.withDatabase(async (config, close) => {
      // An open transaction is rolled back when its connection ends, so nothing is half written.
      const abandon = (signal: (typeof STOP_SIGNALS)[number]): void => {
        void close().finally(() => process.exit(128 + constants.signals[signal]));
      };
      for (const signal of STOP_SIGNALS) process.once(signal, abandon);
      const app = await this.createApp(config, true);
      try {
        return await work(await this.sessionOf(app));
      } finally {
        this.bar.done();
        await app.close();
      }
    });
  }

  async createApp(config: Config, quiet: boolean): Promise<INestApplicationContext> {
    const logger = createLogger(this.env, { quiet });
    const module = AppModule.of(config, new Clock());
    const app = await NestFactory.createApplicationContext(module, THROW_QUIETLY);
    app.useLogger(logger);
    return app;
  }

  async sessionOf(app: INestApplicationContext): Promise<Session> {
    const caller = await app.get(CommandLineCallers).resolve(this.env);
    return { app, caller, submission: { caller, patient: true } };
  }

  print(content: string | Buffer): Promise<void> {
    this.bar.done();
    return new Promise((resolve, reject) => {
      process.stdout.write(content, (error) => {
        // A reader such as `head` may leave early.
        if (error && (error as NodeJS.ErrnoException).code !== 'EPIPE') reject(error);
        else resolve();
      });
    });
  }

  async deliver(content: string | Buffer, file: string | undefined): Promise<void> {
    if (file === undefined || file === '-') return this.print(content);
    const existing = await stat(file).catch(() => undefined);
    const draft = existing && !existing.isFile() ? file : `${file}.${process.pid}.tmp`;
    try {
      await writeFile(draft, content);
      if (draft !== file) await rename(draft, file);
    } catch (error) {
      if (draft !== file) await rm(draft, { force: true }).catch(() => undefined);
      throw new Refusal('cannot_write', `Cannot write ${file}: ${messageOf(error).split(',')[0] ?? ''}.`);
    }
  }

  note(line: string): void {
    this.bar.done();
    process.stderr.write(`${line.replace(/[^\P{Cc}\n]/gu, ' ')}\n`);
  }

  progress(): Progress {
    return this.bar;
  }
}
