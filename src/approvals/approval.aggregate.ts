import { APPROVERS, forbidden, requireRole, type Caller } from '../book/caller.js';
import { Aggregate } from '../event-log/aggregate.js';
import type { PlainDate } from '../kernel/dates.js';
import { notFound, Refusal } from '../kernel/refusal.js';
import {
  approvalStream,
  STATUS_AFTER,
  type ApprovalEvent,
  type ApprovalRequest,
  type ApprovalStatus,
} from './approval.events.js';
import { personInCommon, samePerson } from './rules/second-person.js';

/** One request, from the day it is made to its one decision. */
export class Approval extends Aggregate<ApprovalEvent> {
  private request: ApprovalRequest | undefined;
  private status: ApprovalStatus = 'pending';

  constructor(readonly id: string) {
    super(approvalStream(id));
  }

  open(request: ApprovalRequest, date: PlainDate): void {
    this.raise({ type: 'approval.requested.v1', date, data: request });
  }

  /** Gives the request to run. Its events are to start at `firstPosition`. */
  grant(approver: Caller, firstPosition: number, date: PlainDate): ApprovalRequest {
    requireRole(approver, APPROVERS);
    const request = this.pending();
    requireSecondPerson(request, approver);
    this.raise({ type: 'approval.granted.v1', date, data: { firstPosition } });
    return request;
  }

  reject(approver: Caller, reason: string, date: PlainDate): void {
    requireRole(approver, APPROVERS);
    this.pending();
    this.raise({ type: 'approval.rejected.v1', date, data: { reason } });
  }

  withdraw(caller: Caller, reason: string, date: PlainDate): void {
    const { requester } = this.pending();
    if (!samePerson(caller.name, requester.name)) {
      throw forbidden(`Only ${requester.name} may withdraw ${this.id}. An approver may reject it.`);
    }
    this.raise({ type: 'approval.withdrawn.v1', date, data: { reason } });
  }

  protected evolve(event: ApprovalEvent): void {
    if (event.type === 'approval.requested.v1') this.request = event.data;
    this.status = STATUS_AFTER[event.type];
  }

  private pending(): ApprovalRequest {
    if (!this.request) throw notFound('approval', this.id);
    if (this.status === 'pending') return this.request;
    throw new Refusal('already_decided', `${this.id} is already ${this.status}.`, { kind: 'conflict' });
  }
}

function requireSecondPerson({ requester }: ApprovalRequest, approver: Caller): void {
  if (approver.local) {
    const message = "The machine's user could be anyone, the requester included. Set SOUTIEN_TOKEN to your own token.";
    throw new Refusal('approver_unnamed', message, { kind: 'forbidden' });
  }
  const common = personInCommon(requester, approver);
  if (common === undefined) return;
  const message = samePerson(requester.name, approver.name)
    ? 'Nobody approves their own request.'
    : `Your token and the requester's both lead back to ${common}, who could hold the two. Someone else must approve.`;
  throw new Refusal('own_request', message, { kind: 'forbidden' });
}
