import { Controller, Get, HttpCode, Param, Post, Query, Req, Res, type StreamableFile } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiHeader, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Submission } from '../book/book.js';
import { OPERATORS, ROLES, type Caller } from '../book/caller.js';
import { FactKinds } from '../book/fact-kind.js';
import { download, Downloads } from '../http/download.js';
import { pageSchema, type Page } from '../http/paging.js';
import { causeSchema } from '../http/problem.js';
import { Allows, CurrentCaller, Reads, Submitted } from '../http/routes.js';
import { notFound, type Problem } from '../kernel/refusal.js';
import { Importer } from './importer.js';
import {
  importJobSchema,
  importListingSchema,
  importPageQuerySchema,
  importQuerySchema,
  type ImportJob,
  type ImportListing,
  type ImportPageQuery,
  type ImportQuery,
} from './jobs/import-job.schemas.js';
import { ImportRunner } from './jobs/import-runner.js';
import { ImportStore } from './jobs/import-store.js';
import { receiveUploads } from './jobs/uploads.js';
import { Scratch } from './scratch.js';
import { writeTemplate } from './template.js';
import { CONTENT_TYPES, outputOptionsSchema, writeTable, type OutputOptions } from './write-table.js';

@ApiTags('Imports')
@Controller('v1')
export class ImportsController {
  constructor(
    private readonly importer: Importer,
    private readonly store: ImportStore,
    private readonly runner: ImportRunner,
    private readonly kinds: FactKinds,
  ) {}

  @Post('imports')
  @HttpCode(202)
  @Allows('Import files, all or nothing, and get a job to follow', [...OPERATORS, 'lender', 'collector'])
  @ApiHeader({ name: 'Idempotency-Key', required: false, description: 'A repeat gets the first job' })
  @ApiConsumes('multipart/form-data')
  @ApiBody({
    description: 'One or several files. A single file may also be the whole body, of any content type.',
    schema: { type: 'object', properties: { files: { type: 'array', items: { type: 'string', format: 'binary' } } } },
  })
  @ApiResponse({ status: 202, description: 'The job; `Location` is its address', standardSchema: importJobSchema })
  async start(
    @Query({ schema: importQuerySchema }) { name, map, dryRun, ...given }: ImportQuery,
    @Submitted() submission: Submission,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<ImportJob> {
    const options = this.importer.check({ ...given, map: typeof map === 'string' ? [map] : map }, submission.caller);
    const id = await Scratch.use(async (scratch) =>
      this.store.create(await receiveUploads(request, scratch, name), options, submission),
    );
    await this.runner.wake();
    void reply.header('Location', `/v1/imports/${id}`);
    return this.store.get(id, submission.caller);
  }

  @Get('imports')
  @Reads('The imports sent over HTTP, the latest first', ROLES, pageSchema(importListingSchema))
  list(
    @Query({ schema: importPageQuerySchema }) query: ImportPageQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<ImportListing>> {
    return this.store.list(caller, query);
  }

  @Get('imports/:id')
  @Reads('An import: its progress, what was understood, its warnings and its bad rows', ROLES, importJobSchema)
  get(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ImportJob> {
    return this.store.get(id, caller);
  }

  @Get('imports/:id/problems')
  @Reads('Every problem of an import, by file and line', ROLES, pageSchema(causeSchema))
  problems(
    @Param('id') id: string,
    @Query({ schema: importPageQuerySchema }) query: ImportPageQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<Problem>> {
    return this.store.problems(id, caller, query);
  }

  @Get('imports/:id/rejects')
  @Allows('The rejected rows of an import with their reasons, as a file', ROLES)
  @Downloads(CONTENT_TYPES.csv)
  async rejects(
    @Param('id') id: string,
    @Query({ schema: outputOptionsSchema('csv') }) options: OutputOptions,
    @CurrentCaller() caller: Caller,
  ): Promise<StreamableFile> {
    const content = await writeTable(await this.store.rejectedRows(id, caller), options);
    return download(content, `rejected-rows.${options.format}`, CONTENT_TYPES[options.format]);
  }

  @Get('templates/:kind')
  @Allows('A blank workbook for one kind of file, with help', ROLES)
  @Downloads(CONTENT_TYPES.xlsx)
  async template(
    @Param('kind') name: string,
    @Query({ schema: outputOptionsSchema('xlsx') }) options: OutputOptions,
  ): Promise<StreamableFile> {
    const kind = this.kinds.all().find((known) => known.name === name);
    if (!kind) throw notFound('kind', name, 'kind');
    return download(await writeTemplate(kind, options), `${name}.${options.format}`, CONTENT_TYPES[options.format]);
  }
}
