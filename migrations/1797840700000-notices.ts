import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Notices1797840700000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE outbox (
        single boolean PRIMARY KEY DEFAULT true CHECK (single),
        position bigint NOT NULL
      );

      CREATE TABLE deliveries (
        id text COLLATE "C" PRIMARY KEY,
        number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        channel text NOT NULL,
        type text NOT NULL,
        positions bigint[] NOT NULL,
        stream text COLLATE "C" NOT NULL,
        business_date date NOT NULL,
        status text NOT NULL DEFAULT 'pending',
        attempts integer NOT NULL DEFAULT 0,
        attempts_before_retry integer NOT NULL DEFAULT 0,
        next_attempt_at timestamptz(3) DEFAULT now(),
        last_attempt_at timestamptz(3),
        recipient text,
        outcome text,
        handled_by text
      );
      CREATE INDEX deliveries_pending ON deliveries (next_attempt_at) WHERE status = 'pending';
      CREATE INDEX deliveries_failed ON deliveries (number) WHERE status = 'failed'`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE deliveries, outbox');
  }
}
