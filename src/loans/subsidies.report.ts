import { Injectable } from '@nestjs/common';
import { ownParty, STAFF, type Role } from '../book/caller.js';
import { bounds } from '../event-log/reading.js';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';

@Injectable()
export class SubsidiesReport extends Report {
  readonly name: string = 'subsidies';
  readonly summary: string = 'period whose subsidy is booked, as it now stands';
  readonly columns: Report['columns'] = {
    loanId: 'text',
    firstMonth: 'month',
    months: 'integer',
    deferred: 'amount',
    paymentMonth: 'month',
    subsidy: 'amount',
    generation: 'integer',
    lenderId: 'text',
  };
  readonly identity: readonly string[] = ['loanId', 'firstMonth'];
  override readonly roles: readonly Role[] = [...STAFF, 'lender'];

  /** The lender is the one that held the loan when the subsidy was last booked. */
  rows({ sql, viewpoint, caller, where }: ReportRequest): Promise<ReportRow[]> {
    return sql.query<ReportRow>(
      `SELECT loan_id AS "loanId", first_month AS "firstMonth", months, deferred, payment_month AS "paymentMonth",
         subsidy, generation, lender_id AS "lenderId"
       FROM (SELECT DISTINCT ON (loan_id, first_month) * FROM subsidy_entries
             WHERE booked_on <= $1 AND position <= $2 AND ($4::text IS NULL OR loan_id = $4)
             ORDER BY loan_id, first_month, position DESC) AS latest
       WHERE subsidy IS NOT NULL AND ($3::text IS NULL OR lender_id = $3)
       ORDER BY loan_id, first_month`,
      [...bounds(viewpoint), ownParty(caller, 'lender') ?? null, where.loanId ?? null],
    );
  }
}
