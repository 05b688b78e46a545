import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Access1797840400000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE access_tokens (
        id text COLLATE "C" PRIMARY KEY,
        secret_hash bytea NOT NULL UNIQUE,
        name text NOT NULL,
        role text NOT NULL,
        party text,
        linked_to text[] NOT NULL,
        created_by text,
        created_at timestamptz(3) NOT NULL DEFAULT now(),
        expires_at timestamptz(3) NOT NULL,
        revoked_by text,
        revoked_at timestamptz(3)
      );

      CREATE TABLE dashboard_sessions (
        secret_hash bytea PRIMARY KEY,
        token_id text COLLATE "C" REFERENCES access_tokens,
        expires_at timestamptz(3) NOT NULL
      );

      CREATE TABLE approvals (
        id text COLLATE "C" PRIMARY KEY,
        command text NOT NULL,
        summary text NOT NULL,
        fingerprint text NOT NULL,
        requested_by text NOT NULL,
        requested_position bigint NOT NULL UNIQUE,
        requested_on date NOT NULL,
        requested_at text NOT NULL,
        status text NOT NULL,
        decided_by text,
        decided_position bigint,
        decided_on date,
        decided_at text,
        reason text
      );
      CREATE INDEX approvals_pending ON approvals (fingerprint) WHERE status = 'pending'`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE approvals, dashboard_sessions, access_tokens');
  }
}
