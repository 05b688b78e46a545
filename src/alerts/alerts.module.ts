import { Module } from '@nestjs/common';
import { AlertProjection } from './alert.projection.js';

@Module({ providers: [AlertProjection] })
export class AlertsModule {}
