import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Audit1797840500000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE seal_key (
        only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
        private_key text NOT NULL
      );

      -- For display alone: copying resumes from what KurrentDB itself holds.
      CREATE TABLE replica_progress (
        only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
        position bigint NOT NULL,
        attempted_at timestamptz NOT NULL,
        failure_code text,
        failure text
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE seal_key, replica_progress');
  }
}
