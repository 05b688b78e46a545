import { Module } from '@nestjs/common';
import { ForecastJobs } from './forecast-jobs.js';
import { ForecastController } from './forecast.controller.js';
import { Forecaster } from './forecaster.js';

@Module({ controllers: [ForecastController], providers: [Forecaster, ForecastJobs] })
export class ForecastModule {}
