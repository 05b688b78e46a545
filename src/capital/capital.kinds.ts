import { Injectable } from '@nestjs/common';
import { FactKind, outcomesOf, type Outcome } from '../book/fact-kind.js';
import type { Transaction } from '../event-log/transaction.js';
import { aliasesOf } from './capital.aliases.js';
import { tapeStream } from './capital.events.js';
import {
  attestationRowSchema,
  exposureRowSchema,
  holdingRowSchema,
  protectionRowSchema,
  termsRowSchema,
  trancheRowSchema,
  type DealFacts,
  type ExposureRow,
  type Topic,
} from './rules/facts.js';
import { Securitisation } from './securitisation.aggregate.js';
import { Tape } from './tape.aggregate.js';

/** Loads one aggregate for each key among the rows. The answer gives a row's. */
async function loadEach<Row, Loaded>(
  rows: readonly Row[],
  keyOf: (row: Row) => string,
  load: (row: Row) => Promise<Loaded>,
): Promise<{ all: Loaded[]; of: (row: Row) => Loaded }> {
  const loaded = new Map<string, Loaded>();
  for (const row of rows) if (!loaded.has(keyOf(row))) loaded.set(keyOf(row), await load(row));
  return { all: [...loaded.values()], of: (row) => loaded.get(keyOf(row)) as Loaded };
}

abstract class DealFactKind<Name extends Topic> extends FactKind<DealFacts[Name]> {
  protected abstract readonly topic: Name;

  groupKey({ dealId }: DealFacts[Name]): string {
    return dealId;
  }

  sortKey({ date }: DealFacts[Name]): string {
    return date;
  }

  async record(rows: readonly DealFacts[Name][], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const deals = await loadEach(
      rows,
      ({ dealId }) => dealId,
      ({ dealId }) => tx.load(new Securitisation(dealId)),
    );
    const outcomes = outcomesOf(rows, (row) => deals.of(row).record(this.topic, row, reinstate));
    for (const deal of deals.all) tx.save(deal);
    return outcomes;
  }

  async cancel(key: DealFacts[Name], reason: string, tx: Transaction, replacement?: DealFacts[Name]): Promise<void> {
    const deal = await tx.load(new Securitisation(key.dealId));
    deal.cancel(this.topic, key, reason, replacement);
    tx.save(deal);
  }
}

@Injectable()
export class TermsKind extends DealFactKind<'terms'> {
  readonly name = 'capital-deals';
  readonly summary = "Securitisations, and the institution's part in each";
  readonly schema = termsRowSchema;
  override readonly aliases = aliasesOf(termsRowSchema);
  readonly order = 300;
  readonly identity = ['dealId', 'date'];
  protected readonly topic = 'terms';
}

@Injectable()
export class ExposureKind extends FactKind<ExposureRow> {
  readonly name = 'capital-exposures';
  readonly summary = "A securitisation's loan tape: every exposure of its pool on a cut-off date";
  readonly schema = exposureRowSchema;
  override readonly aliases = aliasesOf(exposureRowSchema);
  readonly order = 301;
  readonly identity = ['dealId', 'date', 'exposureId'];

  groupKey({ dealId, date }: ExposureRow): string {
    return tapeStream(dealId, date);
  }

  sortKey({ exposureId }: ExposureRow): string {
    return exposureId;
  }

  async record(rows: readonly ExposureRow[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const books = await loadEach(
      rows,
      (row) => this.groupKey(row),
      async ({ dealId, date }) => ({
        deal: await tx.load(new Securitisation(dealId)),
        tape: await tx.load(new Tape(dealId, date)),
      }),
    );
    const outcomes = outcomesOf(rows, (row) => {
      const { dealId, date, ...exposure } = row;
      const { deal, tape } = books.of(row);
      deal.checkExists();
      return tape.admit(exposure, reinstate);
    });
    for (const { tape } of books.all) {
      tape.recordAdmitted();
      tx.save(tape);
    }
    return outcomes;
  }

  async cancel(key: ExposureRow, reason: string, tx: Transaction, replacement?: ExposureRow): Promise<void> {
    const tape = await tx.load(new Tape(key.dealId, key.date));
    tape.cancel(key.exposureId, reason, replacement !== undefined);
    tx.save(tape);
  }
}

@Injectable()
export class TrancheKind extends DealFactKind<'tranche'> {
  readonly name = 'capital-tranches';
  readonly summary = "A securitisation's tranches, with their ranks, balances, maturities and ratings";
  readonly schema = trancheRowSchema;
  override readonly aliases = aliasesOf(trancheRowSchema);
  readonly order = 302;
  readonly identity = ['dealId', 'date', 'trancheId'];
  protected readonly topic = 'tranche';
}

@Injectable()
export class HoldingKind extends DealFactKind<'holding'> {
  readonly name = 'capital-holdings';
  readonly summary = "The institution's positions in tranches";
  readonly schema = holdingRowSchema;
  override readonly aliases = aliasesOf(holdingRowSchema);
  readonly order = 303;
  readonly identity = ['dealId', 'date', 'holdingId'];
  protected readonly topic = 'holding';
}

@Injectable()
export class ProtectionKind extends DealFactKind<'protection'> {
  readonly name = 'capital-protections';
  readonly summary = 'Guarantees and collateral that protect securitisation positions';
  readonly schema = protectionRowSchema;
  override readonly aliases = aliasesOf(protectionRowSchema);
  readonly order = 304;
  readonly identity = ['dealId', 'date', 'protectionId'];
  protected readonly topic = 'protection';
}

@Injectable()
export class AttestationKind extends DealFactKind<'attestation'> {
  readonly name = 'capital-attestations';
  readonly summary = "Judgements and permissions on which a securitisation's capital depends";
  readonly schema = attestationRowSchema;
  override readonly aliases = aliasesOf(attestationRowSchema);
  readonly order = 305;
  readonly identity = ['dealId', 'date', 'condition', 'subject'];
  override readonly needsApproval = true;
  protected readonly topic = 'attestation';
}
