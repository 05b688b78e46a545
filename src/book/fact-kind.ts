import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import type { Sql } from '../database/sql.js';
import type { Transaction } from '../event-log/transaction.js';
import type { FileKind } from '../kernel/file-kind.js';
import { Refusal } from '../kernel/refusal.js';
import { Extensions } from '../platform/extensions.js';
import type { PartyRole } from './caller.js';

/** What became of one row. */
export interface Admission {
  readonly status: 'recorded' | 'unchanged';
  readonly warning?: string;
}
export type Outcome = Admission | Refusal;

export const RECORDED: Admission = { status: 'recorded' };
export const UNCHANGED: Admission = { status: 'unchanged' };

/** A kind of fact. Listing one as a provider makes it importable, cancellable and correctable. */
export abstract class FactKind<Row = Record<string, unknown>> implements FileKind {
  abstract readonly name: string;
  abstract readonly summary: string;
  abstract readonly schema: z.ZodObject;
  readonly aliases?: FileKind['aliases'];

  /** Kinds are imported in this order, so a kind comes after those that it refers to. */
  abstract readonly order: number;

  /** The fields that identify a fact. */
  abstract readonly identity: readonly string[];

  /** Whether, after go-live, its rows wait for a second person. */
  readonly needsApproval: boolean = false;

  /** The party role that may submit its own rows; see `partiesOf`. */
  readonly submittedBy?: PartyRole;

  /** Rows with the same key reach `record` in one batch, ordered by `sortKey`, whatever their order in the files. */
  abstract groupKey(row: Row): string;

  abstract sortKey(row: Row): string;

  /**
   * Gives one outcome for each row, in order; a refused row appends nothing.
   * A row equal to a cancelled fact stays cancelled, unless `reinstate` is set, as a correction does.
   */
  abstract record(rows: readonly Row[], tx: Transaction, reinstate?: boolean): Promise<Outcome[]>;

  /** Withdraws the fact that has these identity fields. `replacement` is the row that will follow, if any. */
  abstract cancel(key: Row, reason: string, tx: Transaction, replacement?: Row): Promise<void>;

  /** The party that owns each row, if it is known. */
  partiesOf?(rows: readonly Row[], sql: Sql): Promise<(string | undefined)[]>;
}

/** Decides each row in turn, turning refusals into outcomes. */
export function outcomesOf<Row>(rows: readonly Row[], decide: (row: Row) => Admission): Outcome[] {
  return rows.map((row) => {
    try {
      return decide(row);
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  });
}

@Injectable()
export class FactKinds {
  constructor(private readonly extensions: Extensions) {}

  /** In dependency order. */
  all(): FactKind[] {
    return this.extensions.all<FactKind>(FactKind).toSorted((a, b) => a.order - b.order);
  }

  get(name: string): FactKind {
    const kind = this.extensions.all<FactKind>(FactKind).find((candidate) => candidate.name === name);
    if (kind) return kind;
    const names = this.all().map((known) => known.name);
    throw new Refusal('unknown_kind', `There is no kind "${name}". The kinds are ${names.join(', ')}.`, {
      field: 'kind',
    });
  }
}
