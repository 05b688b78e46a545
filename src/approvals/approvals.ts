import { Injectable } from '@nestjs/common';
import { Book, type Submission } from '../book/book.js';
import type { Receipt } from '../book/receipt.js';
import { Database } from '../database/database.js';
import { EventLog } from '../event-log/event-log.js';
import { bounds, readStreams, type Viewpoint } from '../event-log/reading.js';
import { resolveViewpoint, type ViewpointQuery } from '../event-log/viewpoint.js';
import { pageOf, type Page } from '../http/paging.js';
import { notFound, Refusal } from '../kernel/refusal.js';
import { approvalStream, type ApprovalEvent, type ApprovalRequest } from './approval.events.js';
import type { ApprovalDetail, ApprovalQuery, ApprovalView } from './approval.schemas.js';
import { ApproveRequest } from './commands/approve-request.js';
import { effectsBetween } from './effects.js';
import { HeldCommands } from './held-commands.js';

/** The requests known at the viewpoint `$1`, `$2`, each with its decision only if that was known too. */
const KNOWN = `
  SELECT request.id, request.command, request.summary, coalesce(decision.status, 'pending') AS status,
    request.requested_position AS position, request.requested_by AS "requestedBy",
    request.requested_at AS "requestedAt", decision.decided_by AS "decidedBy", decision.decided_at AS "decidedAt",
    decision.reason
  FROM approvals AS request
  LEFT JOIN approvals AS decision
    ON decision.id = request.id AND decision.decided_on <= $1 AND decision.decided_position <= $2
  WHERE request.requested_on <= $1 AND request.requested_position <= $2`;

/** The requests that wait for a second person, and those that did. */
@Injectable()
export class Approvals {
  constructor(
    private readonly database: Database,
    private readonly log: EventLog,
    private readonly book: Book,
    private readonly held: HeldCommands,
  ) {}

  /** Oldest first. */
  pending(): Promise<ApprovalView[]> {
    return this.select({}, "status = 'pending' ORDER BY position", []);
  }

  async list({ status, cursor = '0', limit, ...query }: ApprovalQuery): Promise<Page<ApprovalView>> {
    const rows = await this.select(
      await resolveViewpoint(this.database, query),
      'status = coalesce($3, status) AND position > $4 ORDER BY position LIMIT $5',
      [status, cursor, limit + 1],
    );
    return pageOf(rows, limit, ({ position }) => String(position));
  }

  async show(id: string, query: ViewpointQuery = {}): Promise<ApprovalDetail> {
    const viewpoint = await resolveViewpoint(this.database, query);
    const view = await this.find(id, viewpoint);
    const [requested, decided] = await readStreams<ApprovalEvent>(this.database, [approvalStream(id)], viewpoint);
    if (requested?.type !== 'approval.requested.v1') throw notFound('approval', id);
    const detail = { ...view, input: requested.data.input };
    if (decided?.type === 'approval.granted.v1') {
      return {
        ...detail,
        effects: await effectsBetween(this.database, decided.data.firstPosition, decided.position - 1),
      };
    }
    const isPast = query.asOf !== undefined || query.knownAt !== undefined;
    return decided || isPast ? detail : { ...detail, ...(await this.rehearse(requested.data)) };
  }

  /** The approver is the actor of the events, and their cause names the requester. */
  async approve(id: string, submission: Submission): Promise<Receipt> {
    const { command, requestedBy } = await this.find(id, {});
    const cause = `${command}, ${id} requested by ${requestedBy}`;
    return this.book.submit(ApproveRequest, { id }, { ...submission, cause });
  }

  private rehearse(request: ApprovalRequest): Promise<Pick<ApprovalDetail, 'effects' | 'refusal'>> {
    return this.log.write({ actor: request.requester.name, cause: request.command, dryRun: true }, async (tx) => {
      const first = tx.head.position + 1;
      try {
        await tx.attempt(() => this.held.runRequest(request, tx));
      } catch (error) {
        if (error instanceof Refusal) return { refusal: error.toProblem() };
        throw error;
      }
      return { effects: await effectsBetween(tx, first, tx.head.position) };
    });
  }

  private async find(id: string, viewpoint: Viewpoint): Promise<ApprovalView> {
    const [view] = await this.select(viewpoint, 'id = $3', [id]);
    if (!view) throw notFound('approval', id);
    return view;
  }

  private async select(viewpoint: Viewpoint, tail: string, values: readonly unknown[]): Promise<ApprovalView[]> {
    const rows = await this.database.query<{ view: ApprovalView }>(
      `SELECT json_strip_nulls(to_json(known)) AS view FROM (${KNOWN}) AS known WHERE ${tail}`,
      [...bounds(viewpoint), ...values],
    );
    return rows.map(({ view }) => view);
  }
}
