import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '../book/caller.js';
import { Reads } from '../http/routes.js';
import { Worklist } from './worklist.js';
import { worklistQuerySchema, worklistSchema, type WorklistQuery, type WorklistView } from './worklist.schemas.js';

@ApiTags('Worklist')
@Controller('v1/worklist')
export class WorklistController {
  constructor(private readonly worklist: Worklist) {}

  @Get()
  @Reads('What needs a person today, with counts by kind', STAFF, worklistSchema)
  read(@Query({ schema: worklistQuerySchema }) query: WorklistQuery): Promise<WorklistView> {
    return this.worklist.read(query);
  }
}
