import { Module } from '@nestjs/common';
import { DocumentsModule } from '../documents/documents.module.js';
import { EmailChannel } from './channels/email.channel.js';
import { WebhookChannel } from './channels/webhook.channel.js';
import { Courier } from './courier.js';
import { DeliveriesController } from './deliveries.controller.js';
import { Deliveries } from './deliveries.js';
import { DeliveryRunner } from './delivery.runner.js';
import { FailedDeliveries } from './failed-deliveries.js';
import { NoticeSettings } from './notices.settings.js';
import { Outbox } from './outbox.js';

@Module({
  imports: [DocumentsModule],
  controllers: [DeliveriesController],
  providers: [
    NoticeSettings,
    WebhookChannel,
    EmailChannel,
    Outbox,
    Courier,
    DeliveryRunner,
    Deliveries,
    FailedDeliveries,
  ],
})
export class NoticesModule {}
