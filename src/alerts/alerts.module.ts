import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AlertRecord } from './alert.entity.js';
import { AlertProjection } from './alert.projection.js';
import { AlertsController } from './alerts.controller.js';
import { Alerts } from './alerts.js';
import { AlertsReport } from './alerts.report.js';

@Module({
  imports: [TypeOrmModule.forFeature([AlertRecord])],
  controllers: [AlertsController],
  providers: [AlertProjection, Alerts, AlertsReport],
  exports: [Alerts],
})
export class AlertsModule {}
