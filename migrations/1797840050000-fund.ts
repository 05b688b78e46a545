import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Fund1797840050000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE loans (
        loan_id text COLLATE "C" PRIMARY KEY,
        lender_id text COLLATE "C",
        generation integer,
        runs_until date,
        held boolean NOT NULL,
        state text NOT NULL
      ) WITH (fillfactor = 80, toast_tuple_target = 8160);
      CREATE INDEX loans_by_lender ON loans (lender_id, loan_id);
      CREATE INDEX loans_by_generation ON loans (generation, runs_until);
      CREATE INDEX loans_held ON loans (loan_id) WHERE held;

      CREATE TABLE loan_agenda (
        loan_id text COLLATE "C" PRIMARY KEY,
        review_on date NOT NULL
      );
      CREATE INDEX loan_agenda_by_day ON loan_agenda (review_on);

      CREATE TABLE subsidy_entries (
        position bigint PRIMARY KEY,
        loan_id text COLLATE "C" NOT NULL,
        first_month text COLLATE "C" NOT NULL,
        generation integer NOT NULL,
        lender_id text COLLATE "C" NOT NULL,
        booked_on date NOT NULL,
        amount numeric(20, 2) NOT NULL,
        months integer,
        deferred numeric(20, 2),
        payment_month text COLLATE "C",
        subsidy numeric(20, 2)
      );
      CREATE INDEX subsidy_entries_by_first_month ON subsidy_entries (first_month);
      CREATE INDEX subsidy_entries_by_day ON subsidy_entries (booked_on);

      CREATE TABLE movements (
        position bigint NOT NULL,
        kind text COLLATE "C" NOT NULL,
        generation integer NOT NULL,
        booked_on date NOT NULL,
        amount numeric(20, 2) NOT NULL,
        PRIMARY KEY (position, kind)
      );

      CREATE TABLE payments (
        reference text COLLATE "C" PRIMARY KEY,
        collector_id text COLLATE "C" NOT NULL,
        cancelled boolean NOT NULL
      );

      CREATE TABLE alerts (
        position bigint PRIMARY KEY,
        stream text COLLATE "C" NOT NULL,
        key text COLLATE "C" NOT NULL,
        kind text NOT NULL,
        message text NOT NULL,
        opened_on date NOT NULL,
        closed_on date,
        closed_at bigint
      );
      CREATE UNIQUE INDEX alerts_open ON alerts (stream, key) WHERE closed_at IS NULL`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE loans, loan_agenda, subsidy_entries, movements, payments, alerts');
  }
}
