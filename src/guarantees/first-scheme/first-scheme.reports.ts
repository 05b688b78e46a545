import { Injectable } from '@nestjs/common';
import type { ReportRow } from '../../reports/report.js';
import { yesOrNo } from '../../kernel/text.js';
import { codesOf, GuaranteeReport } from '../loan-book/guarantee-report.js';
import type { Reading } from '../loan-book/loan-store.js';
import { scanFirstLoans, scanFirstPortfolios } from './first-scheme.views.js';

@Injectable()
export class FirstLoansReport extends GuaranteeReport {
  readonly name = 'be-first-loans';
  readonly summary = 'Belgian first scheme: each loan, whether it is in the portfolio, and its loss';
  readonly identity = ['lenderId', 'loanId'];
  readonly columns = {
    lenderId: 'text',
    loanId: 'text',
    borrowerId: 'text',
    groupId: 'text',
    grantDate: 'date',
    maturityDate: 'date',
    principal: 'amount',
    outstanding: 'amount',
    inDefault: 'text',
    loss: 'amount',
    inPortfolio: 'text',
    reasons: 'text',
  } as const;

  protected async *scan(reading: Reading, lenderId: string | undefined): AsyncGenerator<ReportRow> {
    for await (const { inDefault, inPortfolio, reasons, ...loan } of scanFirstLoans(reading, { lenderId })) {
      yield { ...loan, inDefault: yesOrNo(inDefault), inPortfolio: yesOrNo(inPortfolio), reasons: codesOf(reasons) };
    }
  }
}

@Injectable()
export class FirstPortfoliosReport extends GuaranteeReport {
  readonly name = 'be-first-portfolios';
  readonly summary = "Belgian first scheme: each lender's portfolio, its loss and the State's share";
  readonly identity = ['lenderId'];
  readonly columns = {
    lenderId: 'text',
    loanCount: 'integer',
    referenceAmount: 'amount',
    outstanding: 'amount',
    loss: 'amount',
    stateShare: 'amount',
    lenderShare: 'amount',
    final: 'text',
  } as const;

  protected async *scan(reading: Reading, lenderId: string | undefined): AsyncGenerator<ReportRow> {
    for await (const { layers, explanation, final, ...portfolio } of scanFirstPortfolios(reading, { lenderId })) {
      yield { ...portfolio, final: yesOrNo(final) };
    }
  }
}
