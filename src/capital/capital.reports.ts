import { Injectable } from '@nestjs/common';
import type { Role } from '../book/caller.js';
import { Clock } from '../kernel/clock.js';
import { yesOrNo } from '../kernel/text.js';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';
import type { RecordedAssessment } from './capital.schemas.js';
import { readAssessments, readDeals, READERS } from './capital.views.js';
import type { Assessment } from './rules/assessment.schemas.js';

const listed = (bounds: readonly string[]): string | undefined => bounds.join(' ') || undefined;

const WEIGHED_COLUMNS = {
  attachment: 'decimal',
  detachment: 'decimal',
  senior: 'text',
  sts: 'text',
  approach: 'text',
  riskWeight: 'decimal',
  bounds: 'text',
} as const;

function weighedRow({
  senior,
  sts,
  bounds,
  working,
  ...rest
}: Assessment['positions' | 'tranches'][number]): ReportRow {
  return { ...rest, senior: yesOrNo(senior), sts: yesOrNo(sts), bounds: listed(bounds) };
}

/** Rows taken from recorded assessments, each as last stated. A lender finds only its own. */
@Injectable()
abstract class AssessmentReport extends Report {
  override readonly roles: readonly Role[] = READERS;

  constructor(private readonly clock: Clock) {
    super();
  }

  protected abstract rowsOf(assessment: RecordedAssessment): ReportRow[];

  async rows({ sql, viewpoint, caller, where }: ReportRequest): Promise<ReportRow[]> {
    const reading = { sql, asOf: viewpoint.asOf ?? this.clock.today(), knownAt: viewpoint.knownAt };
    const rows: ReportRow[] = [];
    for (const { dealId } of await readDeals(reading, caller)) {
      if (dealId !== (where.dealId ?? dealId)) continue;
      for (const assessment of await readAssessments(dealId, reading)) {
        rows.push(...this.rowsOf(assessment).map((row) => ({ ...row, dealId, date: assessment.date })));
      }
    }
    return rows;
  }
}

@Injectable()
export class CapitalReport extends AssessmentReport {
  readonly name = 'capital';
  readonly summary = 'securitisation and reporting date';
  readonly identity = ['dealId', 'date'];
  readonly columns = {
    dealId: 'text',
    date: 'date',
    lenderId: 'text',
    role: 'text',
    treatment: 'text',
    exposureValue: 'amount',
    riskWeightedAmount: 'amount',
    deduction: 'amount',
    capital: 'amount',
    expectedLoss: 'amount',
    unsecuritisedAmount: 'amount',
    maximumCapital: 'amount',
    bounds: 'text',
    reason: 'text',
  } as const;

  protected rowsOf({ inputs: { terms }, result }: RecordedAssessment): ReportRow[] {
    const { rules, working, warnings, pool, stsTests, tranches, positions, bounds, ...totals } = result;
    return [{ ...totals, lenderId: terms.lenderId, role: terms.role, bounds: listed(bounds) }];
  }
}

@Injectable()
export class TranchesReport extends AssessmentReport {
  readonly name = 'capital-tranches';
  readonly summary = 'securitisation, reporting date and tranche';
  readonly identity = ['dealId', 'date', 'trancheId'];
  readonly columns = {
    dealId: 'text',
    date: 'date',
    trancheId: 'text',
    rank: 'integer',
    amount: 'amount',
    held: 'amount',
    maturity: 'decimal',
    creditQualityStep: 'integer',
    ...WEIGHED_COLUMNS,
    reason: 'text',
  } as const;

  protected rowsOf({ result }: RecordedAssessment): ReportRow[] {
    return result.tranches.map(weighedRow);
  }
}

@Injectable()
export class PositionsReport extends AssessmentReport {
  readonly name = 'capital-positions';
  readonly summary = 'securitisation, reporting date and protected or unprotected part of a holding';
  readonly identity = ['dealId', 'date', 'holdingId', 'protectionId'];
  readonly columns = {
    dealId: 'text',
    date: 'date',
    holdingId: 'text',
    protectionId: 'text',
    trancheId: 'text',
    ...WEIGHED_COLUMNS,
    exposureValue: 'amount',
    additionalRiskWeight: 'decimal',
    riskWeightedAmount: 'amount',
    deduction: 'amount',
    reason: 'text',
  } as const;

  protected rowsOf({ result }: RecordedAssessment): ReportRow[] {
    return result.positions.map(weighedRow);
  }
}
