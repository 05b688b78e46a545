import { Module } from '@nestjs/common';
import { CalendarController } from './calendar.controller.js';
import { CloseRunner } from './close.runner.js';
import { DailyClose } from './daily-close.js';
import { GoLiveHandler } from './go-live.js';
import { ObservationRunner } from './observation.runner.js';
import { RunRunner } from './run.runner.js';
import { Runs } from './runs.js';

@Module({
  controllers: [CalendarController],
  providers: [DailyClose, CloseRunner, ObservationRunner, Runs, RunRunner, GoLiveHandler],
  exports: [DailyClose, Runs],
})
export class CalendarModule {}
