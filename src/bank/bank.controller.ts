import { Body, Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Book, type Submission } from '../book/book.js';
import { OPERATORS, STAFF } from '../book/caller.js';
import { receiptSchema, type Receipt } from '../book/receipt.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../event-log/viewpoint.js';
import { download, Downloads } from '../http/download.js';
import { pageOf, pageSchema, type Page } from '../http/paging.js';
import { Allows, Reads, Submitted, Writes } from '../http/routes.js';
import type { BankDetails } from './bank.events.js';
import { Bank } from './bank.js';
import { assignmentSchema, bankReasonSchema, detailsRowSchema, movementQuerySchema } from './bank.schemas.js';
import { movementSchema, orderRequestSchema, statementRowSchema, suspenseQuerySchema } from './bank.schemas.js';
import type { MovementQuery, MovementView } from './bank.schemas.js';
import { CancelOrder, OrderPayments } from './commands/order-payments.js';
import { AssignMovement, ReleaseMovement, SetMovementAside } from './commands/resolve-movement.js';
import { orderQuerySchema, orderSchema, type OrderQuery, type OrderView } from './order.views.js';

type Row = Record<string, unknown>;

const orderReceiptSchema = receiptSchema.extend({ result: orderSchema.optional() }).meta({ id: 'PaymentOrderReceipt' });

@ApiTags('Bank')
@Controller('v1/bank')
export class BankController {
  constructor(
    private readonly book: Book,
    private readonly bank: Bank,
  ) {}

  @Get('details')
  @Reads('The accounts of the fund and of the SGFGAS', STAFF, z.object({ items: z.array(detailsRowSchema) }))
  async listDetails(@Query({ schema: viewpointQuerySchema }) query: ViewpointQuery): Promise<Page<BankDetails>> {
    return { items: await this.bank.details(query) };
  }

  @Post('details')
  @Writes('Record the account of the fund or of the SGFGAS from a day on', OPERATORS)
  recordDetails(@Body({ schema: detailsRowSchema }) row: Row, @Submitted() submission: Submission): Promise<Receipt> {
    return this.book.record('bank-details', row, submission);
  }

  @Post('statements')
  @Writes('Record a statement; camt.053 and CFONB 120 files go to POST /v1/imports', OPERATORS)
  recordStatement(
    @Body({ schema: statementRowSchema }) row: Row,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.record('bank-statements', row, submission);
  }

  @Get('movements')
  @Reads('The movements, oldest first', STAFF, pageSchema(movementSchema))
  async listMovements(@Query({ schema: movementQuerySchema }) query: MovementQuery): Promise<Page<MovementView>> {
    return page(await this.bank.movements(query), query, ({ movementId }) => movementId);
  }

  @Get('suspense')
  @Reads('The movements that wait for a person, with suggestions', STAFF, pageSchema(movementSchema))
  listSuspense(@Query({ schema: suspenseQuerySchema }) query: MovementQuery): Promise<Page<MovementView>> {
    return this.listMovements({ ...query, status: 'suspense' });
  }

  @Post('movements/:movementId/assign')
  @Writes('Say what a movement in suspense is', OPERATORS)
  assign(
    @Param('movementId') movementId: string,
    @Body({ schema: assignmentSchema }) assignment: Row,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.submit(AssignMovement, { movementId, assignment }, submission);
  }

  @Post('movements/:movementId/set-aside')
  @Writes("Set aside a movement that is none of the fund's business", OPERATORS)
  setAside(
    @Param('movementId') movementId: string,
    @Body({ schema: bankReasonSchema }) body: Row,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.submit(SetMovementAside, { movementId, ...body }, submission);
  }

  @Post('movements/:movementId/release')
  @Writes('Put a movement back in suspense, and cancel the fact that was made from it', OPERATORS)
  release(
    @Param('movementId') movementId: string,
    @Body({ schema: bankReasonSchema }) body: Row,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.submit(ReleaseMovement, { movementId, ...body }, submission);
  }

  @Get('orders')
  @Reads('The payment orders, in order of issue', STAFF, pageSchema(orderSchema))
  async listOrders(@Query({ schema: orderQuerySchema }) query: OrderQuery): Promise<Page<OrderView>> {
    return page(await this.bank.orders(query), query, ({ orderId }) => orderId.replace(/\D/g, ''));
  }

  @Post('orders')
  @Writes('Order the subsidies or the refunds that are not paid yet', OPERATORS, orderReceiptSchema)
  order(@Body({ schema: orderRequestSchema }) body: Row, @Submitted() submission: Submission): Promise<Receipt> {
    return this.book.submit(OrderPayments, body, submission);
  }

  @Get('orders/:orderId')
  @Reads('A payment order and its breakdown', STAFF, orderSchema)
  showOrder(
    @Param('orderId') orderId: string,
    @Query({ schema: viewpointQuerySchema }) query: ViewpointQuery,
  ): Promise<OrderView> {
    return this.bank.order(orderId, query);
  }

  @Get('orders/:orderId/file')
  @Allows("An order's SEPA pain.001 file", STAFF)
  @Downloads('application/xml')
  async paymentFile(@Param('orderId') orderId: string): Promise<StreamableFile> {
    const { name, content } = await this.bank.paymentFile(orderId);
    return download(Buffer.from(content), name, 'application/xml');
  }

  @Post('orders/:orderId/cancel')
  @Writes('Cancel the transfers of an order that the bank has not made', OPERATORS)
  cancelOrder(
    @Param('orderId') orderId: string,
    @Body({ schema: bankReasonSchema }) body: Row,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    return this.book.submit(CancelOrder, { orderId, ...body }, submission);
  }
}

function page<Item extends { readonly status: string }>(
  items: readonly Item[],
  { cursor = '', limit, status }: MovementQuery | OrderQuery,
  cursorOf: (item: Item) => string,
): Page<Item> {
  const wanted = items.filter((item) => cursorOf(item) > cursor && item.status === (status ?? item.status));
  return pageOf(wanted, limit, cursorOf);
}
