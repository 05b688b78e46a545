import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '../../book/caller.js';
import { Database } from '../../database/database.js';
import { pageSchema, type Page } from '../../http/paging.js';
import { Reads } from '../../http/routes.js';
import {
  eventSchema,
  feedQuerySchema,
  positionField,
  readEvent,
  readFeed,
  type FeedQuery,
  type LogEvent,
} from './event-feed.js';

@ApiTags('Audit')
@Controller('v1/events')
export class FeedController {
  constructor(private readonly database: Database) {}

  @Get()
  @Reads('Browse the event log', STAFF, pageSchema(eventSchema))
  list(@Query({ schema: feedQuerySchema }) query: FeedQuery): Promise<Page<LogEvent>> {
    return readFeed(this.database, query);
  }

  @Get(':position')
  @Reads('One event', STAFF, eventSchema)
  show(@Param('position', { schema: positionField }) position: number): Promise<LogEvent> {
    return readEvent(this.database, position);
  }
}
