import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { Book, type Submission } from '../book/book.js';
import { OPERATORS, ownParty, STAFF, type Caller } from '../book/caller.js';
import type { Receipt } from '../book/receipt.js';
import { Database } from '../database/database.js';
import { splitStream } from '../event-log/event.js';
import { readCategory } from '../event-log/reading.js';
import { resolveViewpoint, viewpointQuerySchema } from '../event-log/viewpoint.js';
import { pageFields, pageOf, pageSchema, type Page } from '../http/paging.js';
import { CurrentCaller, Reads, Submitted, Writes } from '../http/routes.js';
import { compareText, groupBy } from '../kernel/collections.js';
import { idField } from '../kernel/fields.js';
import { Pledges, type PledgeEvent } from './pledges.aggregate.js';
import type { Pledge } from './rules/pledges.js';
import { pledgeRowSchema } from './treasury.schemas.js';

const querySchema = viewpointQuerySchema.extend({ ...pageFields, collectorId: idField.optional() });

const cursorOf = ({ date, type, collectorId }: Pledge): string => [date, type, collectorId].join();

@ApiTags('Treasury')
@Controller('v1/pledges')
export class PledgesController {
  constructor(
    private readonly book: Book,
    private readonly database: Database,
  ) {}

  @Get()
  @Reads('Commitments and pledges, oldest first', [...STAFF, 'collector'], pageSchema(pledgeRowSchema))
  async list(
    @Query({ schema: querySchema }) query: z.infer<typeof querySchema>,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<Pledge>> {
    const wanted = [ownParty(caller, 'collector'), query.collectorId];
    const viewpoint = await resolveViewpoint(this.database, query);
    const events = await readCategory<PledgeEvent>(this.database, 'pledge', viewpoint);
    const rows = [...groupBy(events, ({ stream }) => splitStream(stream).id)]
      .filter(([collectorId]) => wanted.every((id) => collectorId === (id ?? collectorId)))
      .flatMap(([collectorId, own]) => {
        const pledges = new Pledges(collectorId);
        for (const event of own) pledges.apply(event, true);
        return pledges.all();
      })
      .filter((pledge) => cursorOf(pledge) > (query.cursor ?? ''))
      .sort((a, b) => compareText(cursorOf(a), cursorOf(b)));
    return pageOf(rows, query.limit, cursorOf);
  }

  @Post()
  @Writes('Record a commitment, or the receivables pledged from a day on', [...OPERATORS, 'collector'])
  record(
    @Body({ schema: pledgeRowSchema }) row: Record<string, unknown>,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.record('pledges', row, submission);
  }
}
