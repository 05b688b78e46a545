import { Body, Controller, Get, HttpCode, Param, Post, Res, type StreamableFile } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Readable } from 'node:stream';
import { z } from 'zod';
import type { Submission } from '../book/book.js';
import { STAFF } from '../book/caller.js';
import { Database } from '../database/database.js';
import { readHead } from '../event-log/event-table.js';
import { download, Downloads } from '../http/download.js';
import { Allows, Reads, Submits, Submitted } from '../http/routes.js';
import { exportText } from './archive/export-log.js';
import { rebuiltSchema } from './archive/recovery.js';
import { AuditJobs, auditJobSchema, type AuditJob } from './audit-jobs.js';
import { verificationSchema } from './verification/inspector.js';
import { verificationRequestSchema, type VerificationRequest } from './verification/verify-file.js';

const JSON_LINES = 'application/x-ndjson';

const jobIdField = z.string().regex(/^[\w-]{1,100}$/, 'must be the id of a job');
const verificationJobSchema = auditJobSchema
  .extend({ result: verificationSchema.optional() })
  .meta({ id: 'VerificationJob' });
const rebuildJobSchema = auditJobSchema.extend({ result: rebuiltSchema.optional() }).meta({ id: 'RebuildJob' });

@ApiTags('Audit')
@Controller('v1')
export class AuditController {
  constructor(
    private readonly database: Database,
    private readonly jobs: AuditJobs,
  ) {}

  @Post('verifications')
  @HttpCode(202)
  @Allows('Start verifying the book', STAFF)
  @Submits()
  @ApiResponse({ status: 202, description: 'A job to follow', standardSchema: verificationJobSchema })
  startVerification(
    @Body({ schema: verificationRequestSchema }) request: VerificationRequest,
    @Submitted() submission: Submission,
  ): Promise<AuditJob> {
    return this.jobs.start('verification', request, submission);
  }

  @Get('verifications/:id')
  @Reads('Follow a verification', STAFF, verificationJobSchema)
  followVerification(@Param('id', { schema: jobIdField }) id: string): Promise<AuditJob> {
    return this.jobs.find('verification', id);
  }

  @Post('rebuilds')
  @HttpCode(202)
  @Allows('Start rebuilding the read models from the log', ['admin'])
  @Submits()
  @ApiResponse({ status: 202, description: 'A job to follow', standardSchema: rebuildJobSchema })
  startRebuild(@Submitted() submission: Submission): Promise<AuditJob> {
    return this.jobs.start('rebuild', {}, submission);
  }

  @Get('rebuilds/:id')
  @Reads('Follow a rebuild', STAFF, rebuildJobSchema)
  followRebuild(@Param('id', { schema: jobIdField }) id: string): Promise<AuditJob> {
    return this.jobs.find('rebuild', id);
  }

  @Get('export')
  @Allows('The whole log as JSON Lines; the headers Soutien-Position and Soutien-Hash give its last event', STAFF)
  @Downloads(JSON_LINES)
  async exportLog(@Res({ passthrough: true }) reply: FastifyReply): Promise<StreamableFile> {
    const head = await readHead(this.database);
    void reply.headers({ 'Soutien-Position': head.position, 'Soutien-Hash': head.hash });
    const content = Readable.from(exportText(this.database, head), { objectMode: false });
    return download(content, `soutien-${head.position}.jsonl`, JSON_LINES);
  }
}
