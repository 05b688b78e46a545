import { Module } from '@nestjs/common';
import { Importer } from './importer.js';
import { ImportsController } from './imports.controller.js';
import { ImportRunner } from './jobs/import-runner.js';
import { ImportStore } from './jobs/import-store.js';
import { UploadParsers } from './jobs/uploads.js';

@Module({
  controllers: [ImportsController],
  providers: [Importer, ImportStore, ImportRunner, UploadParsers],
  exports: [Importer],
})
export class IntakeModule {}
