import type { Caller } from '../book/caller.js';
import type { DomainEvent } from '../event-log/event.js';

/** A command that was put aside, whole, with the person who asked for it. */
export interface ApprovalRequest {
  readonly command: string;
  readonly input: unknown;
  readonly summary: string;
  readonly requester: Pick<Caller, 'name' | 'role' | 'party' | 'linkedTo'>;
}

export type ApprovalRequested = DomainEvent<'approval.requested.v1', ApprovalRequest>;

/** Follows the events of the command, which start at `firstPosition`. Its actor is the approver. */
export type ApprovalGranted = DomainEvent<'approval.granted.v1', { readonly firstPosition: number }>;
export type ApprovalRejected = DomainEvent<'approval.rejected.v1', { readonly reason: string }>;
export type ApprovalWithdrawn = DomainEvent<'approval.withdrawn.v1', { readonly reason: string }>;

export type ApprovalDecided = ApprovalGranted | ApprovalRejected | ApprovalWithdrawn;
export type ApprovalEvent = ApprovalRequested | ApprovalDecided;

export const APPROVAL_STATUSES = ['pending', 'approved', 'rejected', 'withdrawn'] as const;
export type ApprovalStatus = (typeof APPROVAL_STATUSES)[number];

export const STATUS_AFTER: Readonly<Record<ApprovalEvent['type'], ApprovalStatus>> = {
  'approval.requested.v1': 'pending',
  'approval.granted.v1': 'approved',
  'approval.rejected.v1': 'rejected',
  'approval.withdrawn.v1': 'withdrawn',
};

export function approvalStream(id: string): string {
  return `approval-${id}`;
}
