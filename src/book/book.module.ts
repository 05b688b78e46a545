import { Global, Module } from '@nestjs/common';
import { Book } from './book.js';
import { CorrectFactHandler } from './correct-fact.js';
import { CorrectionsController } from './corrections.controller.js';
import { FactKinds } from './fact-kind.js';
import { RecordFactsHandler } from './record-facts.js';

@Global()
@Module({
  controllers: [CorrectionsController],
  providers: [Book, FactKinds, RecordFactsHandler, CorrectFactHandler],
  exports: [Book, FactKinds],
})
export class BookModule {}
