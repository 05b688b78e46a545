import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { ApprovalProjection } from './approval.projection.js';
import { ApprovalsController } from './approvals.controller.js';
import { Approvals } from './approvals.js';
import { ApproveRequestHandler } from './commands/approve-request.js';
import { RejectRequestHandler, WithdrawRequestHandler } from './commands/drop-request.js';
import { FourEyesPolicy } from './four-eyes.policy.js';
import { HeldCommands } from './held-commands.js';

@Module({
  imports: [DiscoveryModule],
  controllers: [ApprovalsController],
  providers: [
    Approvals,
    ApprovalProjection,
    FourEyesPolicy,
    HeldCommands,
    ApproveRequestHandler,
    RejectRequestHandler,
    WithdrawRequestHandler,
  ],
  exports: [Approvals],
})
export class ApprovalsModule {}
