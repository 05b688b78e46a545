import type { MigrationInterface, QueryRunner } from 'typeorm';

export class EventLog1797840000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE events (
        position bigint PRIMARY KEY CHECK (position > 0),
        stream text COLLATE "C" NOT NULL,
        version integer NOT NULL CHECK (version > 0),
        type text NOT NULL,
        business_date date NOT NULL,
        recorded_at timestamptz(3) NOT NULL,
        actor text NOT NULL,
        cause text NOT NULL,
        data json NOT NULL,
        hash bytea NOT NULL,
        UNIQUE (stream, version)
      );
      -- Nearly all events are loans'. This finds the others without walking past them.
      CREATE INDEX events_beside_loans ON events (position) WHERE stream NOT LIKE 'loan-%';
      CREATE UNIQUE INDEX events_going_live ON events (type) WHERE type = 'calendar.went_live.v1';

      CREATE FUNCTION refuse_rewriting_events() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        RAISE EXCEPTION 'The event log is append-only: % is refused', TG_OP;
      END $$;
      CREATE TRIGGER events_are_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewriting_events();
      ALTER TABLE events ENABLE ALWAYS TRIGGER events_are_append_only;

      CREATE TABLE idempotency_keys (
        actor text NOT NULL,
        key text NOT NULL,
        fingerprint text NOT NULL,
        answer json NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (actor, key)
      )`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('The event log is never dropped'));
  }
}
