import { Body, Controller, Get, HttpCode, Param, Post, Res } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { STAFF } from '../book/caller.js';
import { Allows, Reads } from '../http/routes.js';
import { idField } from '../kernel/fields.js';
import { ForecastJobs } from './forecast-jobs.js';
import { forecastJobSchema, type ForecastJob } from './forecast.schemas.js';
import { forecastRequestSchema, type ForecastRequest } from './scenario.schemas.js';

@ApiTags('Forecast')
@Controller('v1/forecasts')
export class ForecastController {
  constructor(private readonly jobs: ForecastJobs) {}

  @Post()
  @HttpCode(202)
  @Allows('Carry the book forward under scenarios, writing nothing', STAFF)
  @ApiResponse({ status: 202, description: 'A forecast to follow', standardSchema: forecastJobSchema })
  async start(
    @Body({ schema: forecastRequestSchema }) request: ForecastRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<ForecastJob> {
    const job = await this.jobs.start(request);
    void reply.header('Location', `/v1/forecasts/${job.id}`);
    return job;
  }

  @Get(':id')
  @Reads('How far a forecast has got, and its answer', STAFF, forecastJobSchema)
  follow(@Param('id', { schema: idField }) id: string): Promise<ForecastJob> {
    return this.jobs.find(id);
  }
}
