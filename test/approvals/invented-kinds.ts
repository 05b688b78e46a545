import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { bookCommand } from '../../src/book/book-command.js';
import { FactKind, RECORDED, UNCHANGED } from '../../src/book/fact-kind.js';
import { readStreams } from '../../src/event-log/reading.js';
import { Refusal } from '../../src/kernel/refusal.js';

const date = '2020-01-01';

/** The smallest sensitive kind of fact: a limit, set once. */
export class Limits extends FactKind {
  name = 'limits';
  summary = 'Invented limits';
  schema = z.strictObject({ id: z.string(), value: z.int() });
  order = 999;
  identity = ['id'];
  needsApproval = true;
  groupKey = (row) => row.id;
  sortKey = (row) => row.id;

  async record(rows, tx) {
    const outcomes = [];
    for (const row of rows) {
      const stream = `limit-${row.id}`;
      const [known] = await readStreams(tx, [stream]);
      if (!known) tx.append([{ stream, version: 1, type: 'limit.set.v1', date, data: row }]);
      const again = known?.data.value === row.value ? UNCHANGED : new Refusal('taken', 'Taken.', { kind: 'conflict' });
      outcomes.push(known ? again : RECORDED);
    }
    return outcomes;
  }

  async cancel({ id }, reason, tx) {
    const stream = `limit-${id}`;
    if ((await readStreams(tx, [stream])).length !== 1) throw new Refusal('unknown_fact', 'No such limit.');
    tx.append([{ stream, version: 2, type: 'limit.cancelled.v1', date, data: { reason } }]);
  }
}

/** The smallest sensitive command. */
export class Pay extends bookCommand('pay', z.strictObject({ id: z.string() }), { needsApproval: true }) {}

@CommandHandler(Pay)
export class PayHandler {
  execute({ input, tx, caller }) {
    tx.append([{ stream: `paid-${input.id}`, version: 1, type: 'paid.v1', date, data: { for: caller.name } }]);
    return { result: `paid ${input.id}` };
  }
}
