import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { ROLES, type Caller } from '../../book/caller.js';
import { CurrentCaller, Reads } from '../../http/routes.js';
import {
  differenceQuerySchema,
  differenceSchema,
  type DifferenceQuery,
  type ReportDifference,
} from './difference.schemas.js';
import { Differences } from './differences.js';

@ApiTags('Reports')
@Controller('v1/reports')
export class DifferencesController {
  constructor(private readonly differences: Differences) {}

  @Get(':name/diff')
  @Reads('What differs in a report between two viewpoints, and the events that caused it', ROLES, differenceSchema)
  read(
    @Param('name') name: string,
    @Query({ schema: differenceQuerySchema }) query: DifferenceQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<ReportDifference> {
    return this.differences.between(name, query, caller);
  }
}
