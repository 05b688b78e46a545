import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Treasury1797840600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE open_periods (
        loan_id text COLLATE "C" PRIMARY KEY,
        review_on date NOT NULL,
        amount numeric(20, 2) NOT NULL DEFAULT 0
      );
      CREATE INDEX open_periods_by_day ON open_periods (review_on);
      CREATE INDEX open_periods_earning ON open_periods (amount) WHERE amount <> 0`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE open_periods');
  }
}
