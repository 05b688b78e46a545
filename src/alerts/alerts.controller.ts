import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { STAFF } from '../book/caller.js';
import { Database } from '../database/database.js';
import { resolveViewpoint, viewpointQuerySchema } from '../event-log/viewpoint.js';
import { pageFields, pageOf, pageSchema, positionCursorField, type Page } from '../http/paging.js';
import { Reads } from '../http/routes.js';
import { idField, textField } from '../kernel/fields.js';
import { Alerts, alertSchema, type AlertView } from './alerts.js';

const listSchema = viewpointQuerySchema.extend({
  status: z.enum(['open', 'closed', 'all']).default('open'),
  kind: idField.optional(),
  stream: textField(300).optional().describe("The subject's stream, such as generation-1999"),
  cursor: positionCursorField,
  limit: pageFields.limit,
});

@ApiTags('Alerts')
@Controller('v1/alerts')
export class AlertsController {
  constructor(
    private readonly alerts: Alerts,
    private readonly database: Database,
  ) {}

  @Get()
  @Reads('Alerts, newest first', STAFF, pageSchema(alertSchema))
  async list(@Query({ schema: listSchema }) query: z.infer<typeof listSchema>): Promise<Page<AlertView>> {
    const { cursor, limit } = query;
    const filter = { ...query, before: cursor === undefined ? undefined : Number(cursor), limit: limit + 1 };
    const alerts = await this.alerts.find(filter, await resolveViewpoint(this.database, query));
    return pageOf(alerts, limit, ({ position }) => String(position));
  }
}
