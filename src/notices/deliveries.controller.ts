import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Submission } from '../book/book.js';
import { OPERATORS, STAFF } from '../book/caller.js';
import type { Receipt } from '../book/receipt.js';
import { pageSchema, type Page } from '../http/paging.js';
import { Reads, Submitted, Writes } from '../http/routes.js';
import { idField } from '../kernel/fields.js';
import { Deliveries } from './deliveries.js';
import {
  deliveryQuerySchema,
  deliveryReceiptSchema,
  deliverySchema,
  type Delivery,
  type DeliveryQuery,
} from './delivery.schemas.js';

@ApiTags('Deliveries')
@Controller('v1/deliveries')
export class DeliveriesController {
  constructor(private readonly deliveries: Deliveries) {}

  @Get()
  @Reads('Webhooks and emails, newest first', STAFF, pageSchema(deliverySchema))
  list(@Query({ schema: deliveryQuerySchema }) query: DeliveryQuery): Promise<Page<Delivery>> {
    return this.deliveries.list(query);
  }

  @Post(':id/retry')
  @Writes('Send a failed delivery again, under the same id', OPERATORS, deliveryReceiptSchema)
  retry(@Param('id', { schema: idField }) id: string, @Submitted() submission: Submission): Promise<Receipt> {
    return this.deliveries.retry(id, submission);
  }

  @Post(':id/dismiss')
  @Writes('Give up a failed delivery', OPERATORS, deliveryReceiptSchema)
  dismiss(@Param('id', { schema: idField }) id: string, @Submitted() submission: Submission): Promise<Receipt> {
    return this.deliveries.dismiss(id, submission);
  }
}
