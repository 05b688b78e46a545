import { Module } from '@nestjs/common';
import { ReplicaController } from './replica.controller.js';
import { ReplicaHealth } from './replica.health.js';
import { ReplicaJobs } from './replica.jobs.js';
import { Replica } from './replica.js';

@Module({
  controllers: [ReplicaController],
  providers: [
    Replica,
    ReplicaHealth,
    // Without a second copy there is no queue, and no worker for it.
    {
      provide: ReplicaJobs,
      inject: [Replica],
      useFactory: (replica: Replica) => (replica.copy ? new ReplicaJobs(replica) : null),
    },
  ],
  exports: [Replica],
})
export class ReplicaModule {}
