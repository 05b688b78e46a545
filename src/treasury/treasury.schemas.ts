import { z } from 'zod';
import { amountField, dateField, idField, positiveAmountField, textField } from '../kernel/fields.js';
import { DEAL_TYPES, SECURITY_CLASSES } from './rules/holdings.js';
import { PLEDGE_TYPES } from './rules/pledges.js';

export const securityRowSchema = z
  .strictObject({
    securityId: idField.describe("The security's id, such as its ISIN"),
    name: textField(200).describe("The security's name"),
    class: z
      .enum(SECURITY_CLASSES, { error: `must be one of ${SECURITY_CLASSES.join(', ')}: art. 6-3 allows no other` })
      .describe('A Treasury bill, an assimilated security, or one that the State guarantees (art. 6-3)'),
    maturityDate: dateField.describe('The day it is repaid'),
    liquid: z.boolean().optional().describe('Whether it can be cashed at once, and so counts as liquid; no by default'),
  })
  .meta({ id: 'SecurityRow' });

export const placementRowSchema = z
  .strictObject({
    reference: textField(80).describe("The deal's reference, unique in the book"),
    securityId: idField.describe('The security dealt in'),
    date: dateField.describe('The day the cash moved'),
    type: z.enum(DEAL_TYPES, { error: `must be one of ${DEAL_TYPES.join(', ')}` }).describe('The kind of deal'),
    nominal: positiveAmountField.optional().describe('The face value bought or sold; at maturity, all by default'),
    amount: positiveAmountField.describe('The cash paid or received, fees and accrued interest included'),
  })
  .meta({ id: 'PlacementRow' });

export const pledgeRowSchema = z
  .strictObject({
    collectorId: idField.describe('The collector that commits itself or pledges'),
    date: dateField.describe('The day it takes effect'),
    type: z
      .enum(PLEDGE_TYPES, { error: 'must be commitment or receivables' })
      .describe('The first-demand commitment, or the receivables that secure it'),
    amount: amountField.optional().describe('For receivables: the total pledged from that day on'),
    deed: textField(200).describe('The reference of the signed deed'),
  })
  .meta({ id: 'PledgeRow' });
