import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Guarantees1797840300000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE pge_agenda (
        due date NOT NULL,
        stream text COLLATE "C" NOT NULL,
        PRIMARY KEY (due, stream)
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE pge_agenda');
  }
}
