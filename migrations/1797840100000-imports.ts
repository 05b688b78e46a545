import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Imports1797840100000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE imports (
        id uuid PRIMARY KEY,
        number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        status text NOT NULL DEFAULT 'queued',
        caller json NOT NULL,
        owner text,
        dry_run boolean NOT NULL,
        options json NOT NULL,
        files json NOT NULL,
        attempts integer NOT NULL DEFAULT 0,
        submitted_at timestamptz(3) NOT NULL,
        finished_at timestamptz(3),
        progress json,
        summary json,
        error json,
        problem_count integer NOT NULL DEFAULT 0,
        rejected_rows json
      );
      CREATE INDEX imports_by_owner ON imports (owner, number);
      CREATE INDEX imports_unfinished ON imports (number) WHERE finished_at IS NULL;

      CREATE TABLE import_chunks (
        import_id uuid NOT NULL REFERENCES imports ON DELETE CASCADE,
        file integer NOT NULL,
        number integer NOT NULL,
        bytes bytea NOT NULL,
        PRIMARY KEY (import_id, file, number)
      );
      -- A chunk lives for seconds: compressing it would cost more than it saves.
      ALTER TABLE import_chunks ALTER bytes SET STORAGE EXTERNAL;

      CREATE TABLE import_problems (
        import_id uuid NOT NULL REFERENCES imports ON DELETE CASCADE,
        number integer NOT NULL,
        problem json NOT NULL,
        PRIMARY KEY (import_id, number)
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE import_problems, import_chunks, imports');
  }
}
