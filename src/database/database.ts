import { Injectable, Logger, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { Config } from '../platform/config.js';
import { Connection, preparedStatement, typeParsers, type Prepared, type Sql } from './sql.js';

/** The pool that the log's hot path uses. */
@Injectable()
export class Database implements Sql, Prepared, OnApplicationShutdown {
  private readonly logger = new Logger(Database.name);
  private readonly pool: pg.Pool;

  constructor(config: Config) {
    this.pool = new pg.Pool({
      connectionString: config.databaseUrl,
      types: typeParsers,
      max: 12,
      connectionTimeoutMillis: 30_000,
    });
    this.pool.on('error', (error) => {
      this.logger.warn(`An idle database connection was lost: ${error.message}`);
    });
    // A connection lost between two queries fails the next one; without a listener it would end the process.
    this.pool.on('connect', (client) => client.on('error', () => undefined));
  }

  async query<Row = never>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    return (await this.pool.query(text, values as unknown[] | undefined)).rows as Row[];
  }

  async prepared<Row>(text: string, values: readonly unknown[]): Promise<Row[]> {
    return (await this.pool.query(preparedStatement(text, values))).rows as Row[];
  }

  /** Lends a session. If the work fails, whatever transaction it left open is rolled back. */
  async withConnection<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    const client = await this.pool.connect();
    let broken = false;
    try {
      return await work(new Connection(client));
    } catch (error) {
      await client.query('ROLLBACK').catch(() => (broken = true));
      throw error;
    } finally {
      client.release(broken);
    }
  }

  /** Reads the database as it stood at one moment, while writes go on. Nothing that the work writes is kept. */
  snapshot<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    return this.withConnection(async (connection) => {
      await connection.query('BEGIN ISOLATION LEVEL REPEATABLE READ');
      const result = await work(connection);
      await connection.query('ROLLBACK');
      return result;
    });
  }

  async onApplicationShutdown(): Promise<void> {
    await this.pool.end();
  }
}
