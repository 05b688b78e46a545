import { FactKind, outcomesOf, type Admission, type Outcome } from '../../book/fact-kind.js';
import { foldEach } from '../../event-log/folding.js';
import type { Transaction } from '../../event-log/transaction.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Generation } from '../generation.aggregate.js';

interface DatedRow {
  readonly generation: number;
  readonly date: PlainDate;
}

/** A kind of fact that goes to a generation's stream, one for each date. */
export abstract class GenerationFactKind<Row extends DatedRow> extends FactKind<Row> {
  readonly identity: readonly string[] = ['generation', 'date'];
  override readonly needsApproval: boolean = true;

  protected abstract enter(generation: Generation, row: Row, reinstate: boolean): Admission;

  protected abstract withdraw(generation: Generation, date: PlainDate, reason: string, replacing: boolean): void;

  groupKey(row: Row): string {
    return String(row.generation);
  }

  sortKey(row: Row): string {
    return row.date;
  }

  async record(rows: readonly Row[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const years = rows.map(({ generation }) => generation);
    const generations = await foldEach(tx, years, (year) => new Generation(year));
    const outcomes = outcomesOf(rows, (row) => this.enter(generations.get(row.generation), row, reinstate));
    tx.save(...generations.all());
    return outcomes;
  }

  async cancel(key: Row, reason: string, tx: Transaction, replacement?: Row): Promise<void> {
    const generation = await tx.load(new Generation(key.generation));
    this.withdraw(generation, key.date, reason, replacement !== undefined);
    tx.save(generation);
  }
}
