import { z } from 'zod';
import { viewpointQuerySchema } from '../event-log/viewpoint.js';
import { pageFields } from '../http/paging.js';
import { dateField, signedAmountField } from '../kernel/fields.js';
import { ORDER_KINDS, TRANSFER_STATUSES, type TrackedOrder } from './rules/orders.js';
import { totalOf } from './rules/statement.js';

const accountSchema = z.object({ name: z.string(), iban: z.string(), bic: z.string().optional() });
const statusField = z.enum(TRANSFER_STATUSES);

const dueSchema = z.object({
  partyId: z.string().describe('The lender or the collector'),
  generation: z.int().optional().describe('Absent for credit paid back'),
  amount: signedAmountField,
});

export const orderSchema = z
  .object({
    orderId: z.string(),
    kind: z.enum(ORDER_KINDS),
    until: dateField,
    executionDate: dateField,
    createdAt: z.string(),
    amount: signedAmountField,
    status: statusField.describe('`ordered` while any transfer awaits a statement'),
    debtor: accountSchema.optional(),
    paidOutside: z.string().optional(),
    transfers: z.array(
      z.object({
        transferId: z.string(),
        payeeId: z.string(),
        account: accountSchema.optional(),
        amount: signedAmountField,
        status: statusField,
        breakdown: z.array(dueSchema),
      }),
    ),
  })
  .meta({ id: 'PaymentOrder' });
export type OrderView = z.infer<typeof orderSchema>;

export const orderQuerySchema = viewpointQuerySchema.extend({ ...pageFields, status: statusField.optional() });
export type OrderQuery = z.infer<typeof orderQuerySchema>;

export function orderView(order: TrackedOrder): OrderView {
  const transfers = order.transfers.map((transfer) => ({ ...transfer, breakdown: [...transfer.breakdown] }));
  const status = TRANSFER_STATUSES.find((it) => transfers.some((transfer) => transfer.status === it)) ?? 'cancelled';
  return { ...order, amount: totalOf(transfers).toString(), status, transfers };
}
