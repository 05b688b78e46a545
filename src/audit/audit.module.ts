import { Module } from '@nestjs/common';
import { ReplicaModule } from '../replica/replica.module.js';
import { Recovery } from './archive/recovery.js';
import { AuditJobs } from './audit-jobs.js';
import { AuditController } from './audit.controller.js';
import { FeedController } from './feed/feed.controller.js';
import { SealKey } from './seals/seal-key.js';
import { SealStep } from './seals/seal.step.js';
import { SealsController } from './seals/seals.controller.js';
import { Seals } from './seals/seals.js';
import { Verifier } from './verification/verifier.js';

@Module({
  imports: [ReplicaModule],
  controllers: [FeedController, AuditController, SealsController],
  providers: [Verifier, Recovery, AuditJobs, SealKey, SealStep, Seals],
})
export class AuditModule {}
