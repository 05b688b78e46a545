import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Book, type Submission } from '../book/book.js';
import { APPROVERS, OPERATORS, STAFF } from '../book/caller.js';
import type { Receipt } from '../book/receipt.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../event-log/viewpoint.js';
import { pageSchema, type Page } from '../http/paging.js';
import { Reads, Submitted, Writes } from '../http/routes.js';
import { idField } from '../kernel/fields.js';
import {
  approvalDetailSchema,
  approvalQuerySchema,
  approvalReasonSchema,
  approvalSchema,
  type ApprovalDetail,
  type ApprovalQuery,
  type ApprovalReason,
  type ApprovalView,
} from './approval.schemas.js';
import { Approvals } from './approvals.js';
import { RejectRequest, WithdrawRequest } from './commands/drop-request.js';

@ApiTags('Approvals')
@Controller('v1/approvals')
export class ApprovalsController {
  constructor(
    private readonly approvals: Approvals,
    private readonly book: Book,
  ) {}

  @Get()
  @Reads('The requests for a second person, oldest first', STAFF, pageSchema(approvalSchema))
  listApprovals(@Query({ schema: approvalQuerySchema }) query: ApprovalQuery): Promise<Page<ApprovalView>> {
    return this.approvals.list(query);
  }

  @Get(':id')
  @Reads('A request, and what it would book', STAFF, approvalDetailSchema)
  showApproval(
    @Param('id', { schema: idField }) id: string,
    @Query({ schema: viewpointQuerySchema }) query: ViewpointQuery,
  ): Promise<ApprovalDetail> {
    return this.approvals.show(id, query);
  }

  @Post(':id/approve')
  @Writes("Approve someone else's request, which books it", APPROVERS)
  approve(@Param('id', { schema: idField }) id: string, @Submitted() submission: Submission): Promise<Receipt> {
    return this.approvals.approve(id, submission);
  }

  @Post(':id/reject')
  @Writes('Reject a request, with a reason', APPROVERS)
  reject(
    @Param('id', { schema: idField }) id: string,
    @Body({ schema: approvalReasonSchema }) { reason }: ApprovalReason,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.submit(RejectRequest, { id, reason }, submission);
  }

  @Post(':id/withdraw')
  @Writes('Withdraw your own request, with a reason', OPERATORS)
  withdraw(
    @Param('id', { schema: idField }) id: string,
    @Body({ schema: approvalReasonSchema }) { reason }: ApprovalReason,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.submit(WithdrawRequest, { id, reason }, submission);
  }
}
