import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Book, type Submission } from '../book/book.js';
import { OPERATORS } from '../book/caller.js';
import { receiptSchema, type Receipt } from '../book/receipt.js';
import { Submitted, Writes } from '../http/routes.js';
import { AssessCapital, assessmentRequestSchema, type AssessmentRequest } from './commands/assess-capital.js';
import { assessmentSchema } from './rules/assessment.schemas.js';
import {
  attestationRowSchema,
  exposureRowSchema,
  holdingRowSchema,
  protectionRowSchema,
  termsRowSchema,
  trancheRowSchema,
} from './rules/facts.js';

type Row = Readonly<Record<string, unknown>>;

@ApiTags('Capital')
@Controller('v1/capital')
export class CapitalEntryController {
  constructor(private readonly book: Book) {}

  @Post('deals')
  @Writes('Record a securitisation, or its terms from a later date', OPERATORS)
  recordDeal(@Body({ schema: termsRowSchema }) row: Row, @Submitted() by: Submission): Promise<Receipt> {
    return this.book.record('capital-deals', row, by);
  }

  @Post('exposures')
  @Writes('Record one exposure of a loan tape; a whole tape is an import', OPERATORS)
  recordExposure(@Body({ schema: exposureRowSchema }) row: Row, @Submitted() by: Submission): Promise<Receipt> {
    return this.book.record('capital-exposures', row, by);
  }

  @Post('tranches')
  @Writes('Record a tranche as it stands from a date', OPERATORS)
  recordTranche(@Body({ schema: trancheRowSchema }) row: Row, @Submitted() by: Submission): Promise<Receipt> {
    return this.book.record('capital-tranches', row, by);
  }

  @Post('holdings')
  @Writes('Record a holding as it stands from a date', OPERATORS)
  recordHolding(@Body({ schema: holdingRowSchema }) row: Row, @Submitted() by: Submission): Promise<Receipt> {
    return this.book.record('capital-holdings', row, by);
  }

  @Post('protections')
  @Writes('Record credit protection as it stands from a date', OPERATORS)
  recordProtection(@Body({ schema: protectionRowSchema }) row: Row, @Submitted() by: Submission): Promise<Receipt> {
    return this.book.record('capital-protections', row, by);
  }

  @Post('attestations')
  @Writes('Attest a judgement or a permission, or withdraw it', OPERATORS)
  attest(@Body({ schema: attestationRowSchema }) row: Row, @Submitted() by: Submission): Promise<Receipt> {
    return this.book.record('capital-attestations', row, by);
  }

  @Post('assessments')
  @Writes("Assess a deal's capital on a reporting date", OPERATORS, receiptSchema.extend({ result: assessmentSchema }))
  assessCapital(
    @Body({ schema: assessmentRequestSchema }) request: AssessmentRequest,
    @Submitted() by: Submission,
  ): Promise<Receipt> {
    return this.book.submit(AssessCapital, request, by);
  }
}
