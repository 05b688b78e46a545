import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Submission } from '../book/book.js';
import { OPERATORS, STAFF } from '../book/caller.js';
import { Reads, Submits, Submitted } from '../http/routes.js';
import { Replica, replicaStatusSchema, TURN_MS, type ReplicaStatus } from './replica.js';

@ApiTags('Audit')
@Controller('v1/replica')
export class ReplicaController {
  constructor(private readonly replica: Replica) {}

  @Get()
  @Reads('How the second copy in KurrentDB stands', STAFF, replicaStatusSchema)
  status(): Promise<ReplicaStatus> {
    return this.replica.status();
  }

  @Post('sync')
  @HttpCode(200)
  @Reads('Copy to KurrentDB now, for a few seconds at most; repeating it is harmless', OPERATORS, replicaStatusSchema)
  @Submits()
  async sync(@Submitted() { dryRun }: Submission): Promise<ReplicaStatus> {
    if (dryRun) this.replica.requireCopy();
    else await this.replica.catchUp(TURN_MS);
    return this.replica.status();
  }
}
