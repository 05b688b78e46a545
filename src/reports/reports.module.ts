import { Global, Module } from '@nestjs/common';
import { ReportsController } from './reports.controller.js';
import { Reports } from './reports.js';

@Global()
@Module({ controllers: [ReportsController], providers: [Reports], exports: [Reports] })
export class ReportsModule {}
