import { Injectable } from '@nestjs/common';
import { ownParty, type Caller, type Role } from '../../book/caller.js';
import { Clock } from '../../kernel/clock.js';
import { Report, type ReportRequest, type ReportRow } from '../../reports/report.js';
import type { Reason } from '../rules/reason.js';
import type { Reading } from './loan-store.js';
import { collect, READERS } from './reading-room.js';

/** A report in which a lender finds only its own rows. */
@Injectable()
export abstract class GuaranteeReport extends Report {
  override readonly roles: readonly Role[] = READERS;

  constructor(private readonly clock: Clock) {
    super();
  }

  protected abstract scan(reading: Reading, lenderId: string | undefined, caller: Caller): AsyncIterable<ReportRow>;

  rows({ sql, viewpoint, caller, where }: ReportRequest): Promise<ReportRow[]> {
    const reading = { sql, asOf: viewpoint.asOf ?? this.clock.today(), knownAt: viewpoint.knownAt };
    return collect(this.scan(reading, ownParty(caller, 'lender') ?? where.lenderId, caller));
  }
}

export function codesOf(reasons: readonly Reason[]): string | undefined {
  return [...new Set(reasons.map(({ code }) => code))].join(' ') || undefined;
}
