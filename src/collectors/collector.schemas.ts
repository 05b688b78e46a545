import { electronicFormatIBAN, isValidIBAN } from 'ibantools';
import { z } from 'zod';
import {
  currencyField,
  dateField,
  decimalBetween,
  idField,
  positiveAmountField,
  reasonField,
  textField,
} from '../kernel/fields.js';
import { ADJUSTMENT_TYPES } from './rules/collector-facts.js';

export const ibanField: z.ZodString = textField(50)
  .overwrite((text) => electronicFormatIBAN(text) ?? text)
  .refine((text) => isValidIBAN(text), 'must be a valid IBAN');

export const emailField: z.ZodString = textField(254).regex(z.regexes.email, 'must be an email address');

const CALL_ID = /^\d{4}-(endowment-[1-4]|(annual|complementary)-\d{4}|exceptional-\d{4}-\d\d-\d\d)$/;

export const callIdField: z.ZodString = idField.regex(CALL_ID, 'must be a call id such as 1999-annual-2001');

export const collectorRowSchema = z
  .strictObject({
    collectorId: idField.describe("The collector's id"),
    name: textField(200).describe("The collector's name"),
    from: dateField.describe('The first day on which this weight applies'),
    weight: decimalBetween('0', '1000000000000').describe('Its weight in the sharing of calls; 0 ends its share'),
    iban: ibanField.optional().describe('The account that pays calls and receives refunds'),
    email: emailField.optional().describe('Where notices go'),
  })
  .meta({ id: 'CollectorRow' });
export type CollectorRow = z.infer<typeof collectorRowSchema>;

export const paymentRowSchema = z
  .strictObject({
    reference: idField.describe("The payment's reference, unique in the book"),
    collectorId: idField.describe('The collector that paid'),
    date: dateField.describe('The day the money arrived'),
    amount: positiveAmountField.describe('The sum received'),
    callId: callIdField.optional().describe('A call to settle first'),
    currency: currencyField,
  })
  .meta({ id: 'PaymentRow' });
export type PaymentRow = z.infer<typeof paymentRowSchema>;

export const adjustmentRowSchema = z
  .strictObject({
    collectorId: idField.describe('The collector that was called, is paid back or is taken over'),
    date: dateField.describe('The day it takes effect'),
    type: z
      .enum(ADJUSTMENT_TYPES, { error: `must be one of ${ADJUSTMENT_TYPES.join(', ')}` })
      .describe('A surcharge waived, a remainder written off, credit paid back, or a merger'),
    callId: callIdField.optional().describe('For waiver and write_off: the call'),
    amount: positiveAmountField.optional().describe('For credit_refund; for waiver, the unpaid surcharge by default'),
    successorId: idField.optional().describe('For merger: the collector that takes over'),
    reason: reasonField,
  })
  .meta({ id: 'AdjustmentRow' });
export type AdjustmentRow = z.infer<typeof adjustmentRowSchema>;
