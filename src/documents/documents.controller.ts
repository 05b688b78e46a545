import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF, type Caller } from '../book/caller.js';
import { callIdField } from '../collectors/collector.schemas.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../event-log/viewpoint.js';
import { download, Downloads } from '../http/download.js';
import { Allows, CurrentCaller } from '../http/routes.js';
import { idField } from '../kernel/fields.js';
import { Documents, halfYearField, PDF_TYPE, type Pdf } from './documents.js';

const saved = ({ content, fileName }: Pdf): StreamableFile => download(content, fileName, PDF_TYPE);

@ApiTags('Documents')
@Controller('v1/documents')
export class DocumentsController {
  constructor(private readonly documents: Documents) {}

  @Get('call-notice/:callId/:collectorId')
  @Allows("The notice of a collector's part of a call", [...STAFF, 'collector'])
  @Downloads(PDF_TYPE)
  async callNotice(
    @Param('callId', { schema: callIdField }) callId: string,
    @Param('collectorId', { schema: idField }) collectorId: string,
    @Query({ schema: viewpointQuerySchema }) viewpoint: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<StreamableFile> {
    return saved(await this.documents.callNotice({ callId, collectorId }, viewpoint, caller));
  }

  @Get('surcharge-reminder/:callId/:collectorId')
  @Allows('The reminder of a late call and of its surcharge', [...STAFF, 'collector'])
  @Downloads(PDF_TYPE)
  async surchargeReminder(
    @Param('callId', { schema: callIdField }) callId: string,
    @Param('collectorId', { schema: idField }) collectorId: string,
    @Query({ schema: viewpointQuerySchema }) viewpoint: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<StreamableFile> {
    return saved(await this.documents.surchargeReminder({ callId, collectorId }, viewpoint, caller));
  }

  @Get('schedule/:loanId')
  @Allows("A household's deferral and repayment schedule", [...STAFF, 'lender'])
  @Downloads(PDF_TYPE)
  async schedule(
    @Param('loanId', { schema: idField }) loanId: string,
    @Query({ schema: viewpointQuerySchema }) viewpoint: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<StreamableFile> {
    return saved(await this.documents.schedule(loanId, viewpoint, caller));
  }

  @Get('committee-report/:halfYear')
  @Allows("The monitoring committee's report for a half-year such as 2004-H1", STAFF)
  @Downloads(PDF_TYPE)
  async committeeReport(
    @Param('halfYear', { schema: halfYearField }) halfYear: string,
    @Query({ schema: viewpointQuerySchema }) viewpoint: ViewpointQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<StreamableFile> {
    return saved(await this.documents.committeeReport(halfYear, viewpoint, caller));
  }
}
