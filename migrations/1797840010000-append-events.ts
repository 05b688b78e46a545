import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AppendEvents1797840010000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // Their plans are kept for the session, so one made while the log was tiny must still suit millions of events.
    await runner.query(`
      CREATE FUNCTION append_events(log_lock bigint, head_hash text, batch json, streams text[], versions int[])
      RETURNS boolean LANGUAGE plpgsql SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
      BEGIN
        IF NOT pg_try_advisory_xact_lock(log_lock) THEN RETURN false; END IF;
        INSERT INTO events (position, stream, version, type, business_date, recorded_at, actor, cause, data, hash)
        SELECT position, stream, version, type, date, "recordedAt", actor, cause, data::json, decode(hash, 'hex')
        FROM json_to_recordset(batch) AS event (position bigint, stream text, version int, type text, date date,
          "recordedAt" timestamptz, actor text, cause text, data text, hash text)
        WHERE head_hash = coalesce((SELECT encode(hash, 'hex') FROM events ORDER BY position DESC LIMIT 1), repeat('0', 64))
          AND NOT EXISTS (
            SELECT FROM unnest(streams, versions) AS wanted (name, expected)
            WHERE expected <> coalesce((SELECT version FROM events WHERE stream = name ORDER BY version DESC LIMIT 1), 0));
        RETURN FOUND OR cardinality(streams) = 0;
      END $$;

      CREATE FUNCTION append_event(log_lock bigint, head_hash text, new_position bigint, new_stream text, new_version int,
        new_type text, new_date date, new_recorded_at timestamptz, new_actor text, new_cause text, new_data json, new_hash text)
      RETURNS boolean LANGUAGE plpgsql SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
      BEGIN
        IF NOT pg_try_advisory_xact_lock(log_lock) THEN RETURN false; END IF;
        INSERT INTO events (position, stream, version, type, business_date, recorded_at, actor, cause, data, hash)
        SELECT new_position, new_stream, new_version, new_type, new_date, new_recorded_at, new_actor, new_cause, new_data,
          decode(new_hash, 'hex')
        WHERE head_hash = coalesce((SELECT encode(hash, 'hex') FROM events ORDER BY position DESC LIMIT 1), repeat('0', 64))
          AND new_version - 1 = coalesce((SELECT version FROM events WHERE stream = new_stream ORDER BY version DESC LIMIT 1), 0);
        RETURN FOUND;
      END $$`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP FUNCTION append_events, append_event');
  }
}
