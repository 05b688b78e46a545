import { isValidBIC } from 'ibantools';
import { z } from 'zod';
import { callIdField, ibanField } from '../collectors/collector.schemas.js';
import { viewpointQuerySchema } from '../event-log/viewpoint.js';
import { pageFields } from '../http/paging.js';
import { dateField, idField, reasonField, signedAmountField, textField, yearField } from '../kernel/fields.js';
import { HOLDERS } from './bank.events.js';
import { accountId } from './rules/french-account.js';
import { DOUBTS, ENTERED_KINDS, type Doubt } from './rules/matching.js';
import { ORDER_KINDS } from './rules/orders.js';

export const detailsRowSchema = z
  .strictObject({
    holder: z.enum(HOLDERS, { error: 'must be fund or sgfgas' }).describe('Whose account it is'),
    from: dateField.describe('The first day on which it is used'),
    name: textField(200).describe("The holder's name, as its bank knows it"),
    iban: ibanField.describe("The account's IBAN"),
    bic: textField(11)
      .toUpperCase()
      .refine((text) => isValidBIC(text), 'must be a valid BIC')
      .optional()
      .describe("The bank's BIC"),
  })
  .meta({ id: 'BankDetailsRow' });

const entrySchema = z.strictObject({
  date: dateField.describe('The booking date'),
  amount: signedAmountField.describe('Above zero when money comes in'),
  valueDate: dateField.optional(),
  text: textField(1000).optional(),
  counterparty: textField(140).optional(),
  counterpartyIban: textField(50).overwrite(accountId).optional(),
  reference: textField(140).optional().describe("The payer's references, such as an end-to-end id"),
  bankReference: textField(140).optional(),
  reversal: z.boolean().optional().describe('Whether the bank says that it undoes an earlier movement'),
});

export const statementRowSchema = z
  .strictObject({
    account: textField(50).overwrite(accountId).describe("The account's IBAN"),
    openingDate: dateField.describe('The day of the opening balance'),
    opening: signedAmountField.describe('The opening balance, in euros'),
    closingDate: dateField.describe('The day of the closing balance'),
    closing: signedAmountField.describe('The closing balance, in euros'),
    entries: z.array(entrySchema).describe('The booked entries, from a camt.053 or CFONB 120 file'),
  })
  .meta({ id: 'BankStatementRow' });

const transferReference = idField.describe('The id of a transfer, or of a whole order');

export const assignmentSchema = z
  .discriminatedUnion(
    'type',
    [
      z.strictObject({ type: z.literal('payment'), collectorId: idField, callId: callIdField.optional() }),
      z.strictObject({ type: z.literal('income'), generation: yearField.optional() }),
      z.strictObject({ type: z.literal('entered'), kind: z.enum(ENTERED_KINDS), reference: idField }),
      z.strictObject({ type: z.literal('transfer'), reference: transferReference }),
      z.strictObject({ type: z.literal('return'), reference: transferReference }),
    ],
    { error: 'must be payment, income, entered, transfer or return' },
  )
  .meta({ id: 'BankAssignment' });

export const bankReasonSchema = z.strictObject({ reason: reasonField }).meta({ id: 'BankReason' });

const MOVEMENT_STATUSES = ['suspense', 'matched', 'set_aside'] as const;

export const movementSchema = z
  .object({
    movementId: z.string(),
    account: z.string(),
    ...entrySchema.shape,
    status: z.enum(MOVEMENT_STATUSES),
    matchedTo: z.string().optional().describe('The fact or the transfers that it stands for'),
    doubt: z.enum(Object.keys(DOUBTS) as Doubt[]).optional(),
    reason: z.string().optional().describe('Why it is in suspense, or was set aside'),
    suggestions: z.array(z.object({ assignment: assignmentSchema, why: z.string() })).describe('Likeliest first'),
  })
  .meta({ id: 'BankMovement' });
export type MovementView = z.infer<typeof movementSchema>;

export const suspenseQuerySchema = viewpointQuerySchema.extend(pageFields);
export const movementQuerySchema = suspenseQuerySchema.extend({ status: z.enum(MOVEMENT_STATUSES).optional() });
export type MovementQuery = z.infer<typeof movementQuerySchema>;

export const orderRequestSchema = z
  .strictObject({
    kind: z.enum(ORDER_KINDS, { error: 'must be subsidies or refunds' }),
    until: dateField.describe('Pays what is booked up to this closed day; for subsidies, a month end'),
    executionDate: dateField.optional().describe('When the bank is to pay; the open day by default'),
    paidOutside: reasonField.optional().describe('If the sums were paid by other means: how. No file is made'),
  })
  .meta({ id: 'PaymentOrderRequest' });
export type OrderRequest = z.infer<typeof orderRequestSchema>;
