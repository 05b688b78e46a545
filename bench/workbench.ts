import 'reflect-metadata';
import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { AppModule } from '../src/app.module.js';
import { openDatabase, type OpenDatabase } from '../src/database/open-database.js';
import { Clock } from '../src/kernel/clock.js';
import { THROW_QUIETLY } from '../src/platform/app-options.js';
import { Config } from '../src/platform/config.js';

export const OPERATOR = { name: 'bench', role: 'admin' } as const;

/** A temporary folder and an embedded PostgreSQL with its usual settings, durability included. */
export class Workbench {
  private databases = 0;

  private constructor(
    readonly folder: string,
    private readonly server: OpenDatabase,
  ) {}

  static async open(): Promise<Workbench> {
    const folder = await mkdtemp(join(tmpdir(), 'soutien-bench-'));
    return new Workbench(folder, await openDatabase({ dataDir: join(folder, 'data') }));
  }

  /** Lends an empty database. */
  async withDatabase<Result>(work: (url: string) => Promise<Result>): Promise<Result> {
    const url = new URL(this.server.url);
    const name = `bench_${++this.databases}`;
    url.pathname = `/${name}`;
    await withClient(this.server.url, (client) => client.query(`CREATE DATABASE ${name}`));
    try {
      return await work(url.href);
    } finally {
      await withClient(this.server.url, (client) => client.query(`DROP DATABASE ${name} WITH (FORCE)`));
    }
  }

  async close(): Promise<void> {
    await this.server.close();
    await rm(this.folder, { recursive: true, force: true });
  }
}

export async function withClient<Result>(url: string, work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

export async function withApp<Result>(
  url: string,
  work: (app: INestApplicationContext) => Promise<Result>,
): Promise<Result> {
  const module = AppModule.of(new Config(url, {}), new Clock());
  const app = await NestFactory.createApplicationContext(module, THROW_QUIETLY);
  try {
    return await work(app);
  } finally {
    await app.close();
  }
}
