import { Injectable } from '@nestjs/common';
import type { ReportRow } from '../../reports/report.js';
import { yesOrNo } from '../../kernel/text.js';
import { codesOf, GuaranteeReport } from '../loan-book/guarantee-report.js';
import type { Reading } from '../loan-book/loan-store.js';
import { scanPgeLoans } from './pge.views.js';

@Injectable()
export class PgeReport extends GuaranteeReport {
  readonly name = 'pge-loans';
  readonly summary = "Each PGE loan's residual guarantee rate, eligibility and band";
  readonly identity = ['lenderId', 'loanId'];
  readonly columns = {
    lenderId: 'text',
    loanId: 'text',
    grantDate: 'date',
    principal: 'amount',
    initialRate: 'decimal',
    outstanding: 'amount',
    advance: 'amount',
    writtenOff: 'amount',
    netAdvance: 'amount',
    residualRate: 'decimal',
    eligible: 'text',
    band: 'decimal',
    eligibleDownTo: 'amount',
    reasons: 'text',
  } as const;

  protected async *scan(reading: Reading, lenderId: string | undefined): AsyncGenerator<ReportRow> {
    for await (const { performing, explanation, bandDownTo, ...loan } of scanPgeLoans(reading, { lenderId })) {
      yield {
        ...loan,
        residualRate: loan.residualRate ?? undefined,
        eligible: yesOrNo(loan.eligible),
        band: loan.band ?? undefined,
        eligibleDownTo: loan.eligibleDownTo ?? undefined,
        reasons: codesOf(loan.reasons),
      };
    }
  }
}
