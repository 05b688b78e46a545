import { Injectable } from '@nestjs/common';
import { WritePolicy, type BookCommand, type CommandType, type Handled } from '../book/book-command.js';
import { FactKinds } from '../book/fact-kind.js';
import { RecordFacts, type RecordedFacts } from '../book/record-facts.js';
import { isLive } from '../calendar/calendar-state.js';
import { Clock } from '../kernel/clock.js';
import { Refusal } from '../kernel/refusal.js';
import { Approval } from './approval.aggregate.js';
import { fingerprintOf } from './approval.projection.js';
import { HeldCommands } from './held-commands.js';
import { summarise } from './rules/summary.js';

/** After go-live, puts sensitive commands aside until a second person approves them. */
@Injectable()
export class FourEyesPolicy extends WritePolicy {
  constructor(
    private readonly kinds: FactKinds,
    private readonly held: HeldCommands,
    private readonly clock: Clock,
  ) {
    super();
  }

  async screen(command: BookCommand): Promise<Handled | undefined> {
    const { tx } = command;
    if (!this.isSensitive(command) || this.held.isRunningIn(tx) || !(await isLive(tx))) return undefined;

    // Tried and undone first: what would be refused, or change nothing, troubles no approver.
    const before = tx.head.position;
    const { handled, changes } = await tx.attempt(
      async () => ({ handled: await this.held.run(command), changes: tx.head.position > before }),
      false,
    );
    if (!changes) return handled;
    if (command instanceof RecordFacts) return this.holdRows(command, handled.result as RecordedFacts);
    const approvalId = await this.hold(command, command.input, summarise(command.name, command.input));
    return { approvalId, warnings: handled.warnings };
  }

  private isSensitive(command: BookCommand): boolean {
    if (command instanceof RecordFacts) return this.kinds.get(command.input.kind).needsApproval;
    return (command.constructor as CommandType).needsApproval;
  }

  /** Only the rows that change something wait. One refused row refuses its whole import, so it makes no request. */
  private async holdRows(command: RecordFacts, outcomes: RecordedFacts): Promise<Handled<RecordedFacts>> {
    const admissions = outcomes.flatMap((outcome) => (outcome instanceof Refusal ? [] : outcome));
    if (admissions.length < outcomes.length) return { result: outcomes };
    const { kind } = command.input;
    const rows = command.input.rows.filter((_, index) => admissions[index]?.status === 'recorded');
    const summary = summarise(rows.length === 1 ? kind : `${rows.length} rows of ${kind}`, rows[0]);
    return { approvalId: await this.hold(command, { kind, rows }, summary), result: outcomes };
  }

  /** Asking again for what already waits gives the same request. */
  private async hold({ name: command, tx, caller }: BookCommand, input: unknown, summary: string): Promise<string> {
    const [waiting] = await tx.query<{ id: string }>(
      "SELECT id FROM approvals WHERE status = 'pending' AND fingerprint = $1",
      [fingerprintOf({ command, input })],
    );
    if (waiting) return waiting.id;
    const { name, role, party, linkedTo } = caller;
    const approval = new Approval(`AP-${tx.head.position + 1}`);
    approval.open({ command, input, summary, requester: { name, role, party, linkedTo } }, this.clock.today());
    tx.save(approval);
    return approval.id;
  }
}
