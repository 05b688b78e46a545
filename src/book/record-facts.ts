import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { Refusal } from '../kernel/refusal.js';
import { bookCommand, type Handled } from './book-command.js';
import { forbidden, isParty, maySee, type Caller } from './caller.js';
import { FactKinds, type FactKind, type Outcome } from './fact-kind.js';

const schema = z.strictObject({ kind: z.string(), rows: z.array(z.record(z.string(), z.unknown())) });

/** Rows of one kind, each already checked against that kind's schema. Files and routes both come through here. */
export class RecordFacts extends bookCommand('record-facts', schema) {}

export type RecordedFacts = readonly Outcome[];

@CommandHandler(RecordFacts)
export class RecordFactsHandler {
  constructor(private readonly kinds: FactKinds) {}

  async execute({ input, tx, caller }: RecordFacts): Promise<Handled<RecordedFacts>> {
    const kind = this.kinds.get(input.kind);
    if (!isParty(caller)) return { result: await kind.record(input.rows, tx) };

    if (kind.submittedBy !== caller.role) throw forbidden(`A ${caller.role} may not submit ${kind.name}.`);
    const role = kind.submittedBy;
    const parties = (await kind.partiesOf?.(input.rows, tx)) ?? [];
    const isOwn = (index: number): boolean => maySee(caller, role, parties[index]);
    const outcomes = (
      await kind.record(
        input.rows.filter((_, index) => isOwn(index)),
        tx,
      )
    ).values();
    return { result: input.rows.map((_, index) => (isOwn(index) && outcomes.next().value) || notOwn(caller, kind)) };
  }
}

/** Worded the same whether the subject is another party's or unknown. */
function notOwn(caller: Caller, kind: FactKind): Refusal {
  return forbidden(`A ${caller.role} may submit only its own ${kind.name}, and this is not one of them.`);
}

/** The outcome of a single row, thrown if it is a refusal. */
export function soleOutcome([outcome]: RecordedFacts): Handled {
  if (outcome instanceof Refusal) throw outcome;
  return { warnings: outcome?.warning ? [outcome.warning] : [] };
}
