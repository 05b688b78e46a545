import type { Sql } from '../../database/sql.js';
import { project, type Projection } from '../../event-log/projection.js';
import { decode } from '../../event-log/upcasting.js';
import { messageOf } from '../../kernel/refusal.js';
import type { Finding, ReadEvent } from './finding.js';
import { counted, type Inspector } from './inspector.js';

const LONGEST_ROW_SHOWN = 600;

/** Replays the log into temporary tables that shadow the read models, then compares the two. */
export class ReadModelInspector implements Inspector {
  readonly check = 'readModels';
  private started = false;

  private constructor(
    private readonly snapshot: Sql,
    private readonly projections: readonly Projection[],
    private readonly schema: string,
  ) {}

  static async open(snapshot: Sql, projections: readonly Projection[]): Promise<ReadModelInspector> {
    const [{ schema } = { schema: 'public' }] = await snapshot.query<{ schema: string }>(
      `SELECT relnamespace::regnamespace::text AS schema FROM pg_class WHERE oid = 'events'::regclass`,
    );
    for (const table of projections.flatMap(({ tables, agendas }) => [...tables, ...agendas])) {
      await snapshot.query(`CREATE TEMPORARY TABLE ${table} (LIKE ${schema}.${table} INCLUDING ALL) ON COMMIT DROP`);
    }
    // From here on only temporary tables can be written, so a replay can never lock or touch the book.
    await snapshot.query('SET TRANSACTION READ ONLY');
    return new ReadModelInspector(snapshot, projections, schema);
  }

  async inspect(events: readonly ReadEvent[]): Promise<Finding | undefined> {
    // Not sooner: going back to a savepoint would close the cursor that reads the log, had it been opened since.
    if (!this.started) await this.snapshot.query('SAVEPOINT replay');
    this.started = true;
    try {
      const decoded = events.map((event) => decode(event));
      await project(this.projections, decoded, this.snapshot);
      return undefined;
    } catch (error) {
      // The other checks still need the snapshot.
      await this.snapshot.query('ROLLBACK TO SAVEPOINT replay');
      const range = `${events[0]?.position ?? 0} to ${events.at(-1)?.position ?? 0}`;
      return { code: 'replay_failed', message: `Events ${range} cannot be replayed: ${messageOf(error)}` };
    }
  }

  async conclude(): Promise<Finding | string> {
    const tables = this.projections.flatMap((projection) => projection.tables);
    for (const table of tables) {
      const finding = await this.compare(table);
      if (finding) return finding;
    }
    return `${counted(tables.length, 'table')}, equal to a replay.`;
  }

  private async compare(table: string): Promise<Finding | undefined> {
    const [difference] = await this.snapshot.query<{ rows: number; kept: string | null; replayed: string | null }>(
      `SELECT count(*) AS rows, min(content::text) FILTER (WHERE surplus > 0) AS kept,
         min(content::text) FILTER (WHERE surplus < 0) AS replayed
       FROM (SELECT content, sum(side) AS surplus
             FROM (SELECT to_jsonb(kept.*) AS content, 1 AS side FROM ${this.schema}.${table} AS kept
                   UNION ALL SELECT to_jsonb(replayed.*), -1 FROM pg_temp.${table} AS replayed) AS sides
             GROUP BY content HAVING sum(side) <> 0) AS differences`,
    );
    if (!difference?.rows) return undefined;
    const sides = [
      difference.kept && `Only the table has ${difference.kept.slice(0, LONGEST_ROW_SHOWN)}.`,
      difference.replayed && `Only the replay has ${difference.replayed.slice(0, LONGEST_ROW_SHOWN)}.`,
    ];
    const message = `Table ${table} differs from a replay of the log. ${sides.filter(Boolean).join(' ')}`;
    return { code: 'read_model_differs', message: `${message} "soutien rebuild" mends it.`, table };
  }
}
