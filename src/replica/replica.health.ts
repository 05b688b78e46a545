import { Injectable } from '@nestjs/common';
import { HealthCheck, type Health } from '../http/health.controller.js';
import { Replica } from './replica.js';

const TOLERATED_LAG_SECONDS = 300;

@Injectable()
export class ReplicaHealth extends HealthCheck {
  readonly name = 'kurrentdb';

  constructor(private readonly replica: Replica) {
    super();
  }

  /** Health is open to anyone, so the cause of a failure, which may name hosts and streams, stays out of it. */
  async check(): Promise<Health | undefined> {
    const { state, lag, lagSeconds, failure } = await this.replica.status();
    if (state === 'off') return undefined;
    return { ok: failure === undefined && lagSeconds <= TOLERATED_LAG_SECONDS, state, lag, lagSeconds };
  }
}
