import { z } from 'zod';
import { dateField, idField, textField } from '../../kernel/fields.js';
import {
  attestedSchema,
  exposureSchema,
  flag,
  holdingSchema,
  protectionSchema,
  termsSchema,
  trancheSchema,
  weightField,
} from './deal.schemas.js';

const dealId = idField.describe("The deal's id");
const dated = { dealId, date: dateField.describe('The day from which this row holds, until a later one replaces it') };

export const termsRowSchema = z
  .strictObject({
    ...dated,
    name: textField(200).optional().describe("The deal's name"),
    lenderId: idField.optional().describe('The lender whose capital it is, and who may read it'),
    ...termsSchema.shape,
    firstScheme: flag("Whether it is that lender's portfolio under the Belgian first scheme"),
    loanRiskWeight: weightField.optional().describe('First scheme: the standardised weight of a loan that no tape has'),
    defaultedRiskWeight: weightField.optional().describe('First scheme: the same in default; 1.5 by default'),
    guarantorRiskWeight: weightField.optional().describe("First scheme: the State's weight; 0 by default"),
  })
  .meta({ id: 'SecuritisationRow' });
export type TermsRow = z.infer<typeof termsRowSchema>;

export const exposureRowSchema = z
  .strictObject({ dealId, date: dateField.describe('The cut-off date of the tape'), ...exposureSchema.shape })
  .meta({ id: 'ExposureRow' });
export type ExposureRow = z.infer<typeof exposureRowSchema>;

export const trancheRowSchema = z.strictObject({ ...dated, ...trancheSchema.shape }).meta({ id: 'TrancheRow' });
export const holdingRowSchema = z.strictObject({ ...dated, ...holdingSchema.shape }).meta({ id: 'HoldingRow' });

export const protectionRowSchema = z
  .strictObject({ ...dated, ...protectionSchema.shape })
  .meta({ id: 'ProtectionRow' });

export const attestationRowSchema = z
  .strictObject({
    ...dated,
    ...attestedSchema.shape,
    attestedBy: textField(200).describe('The officer, committee or authority that answers for it'),
    evidence: textField(1000).describe('The decision, opinion or analysis on which it rests'),
  })
  .meta({ id: 'AttestationRow' });

/** A deal's facts other than its tapes, by topic. */
export interface DealFacts {
  readonly terms: TermsRow;
  readonly tranche: z.infer<typeof trancheRowSchema>;
  readonly holding: z.infer<typeof holdingRowSchema>;
  readonly protection: z.infer<typeof protectionRowSchema>;
  readonly attestation: z.infer<typeof attestationRowSchema>;
}
export type Topic = keyof DealFacts;

/** The rows that hold on a date. */
export const standingSchema = z.object({
  terms: termsRowSchema,
  tranches: z.array(trancheRowSchema),
  holdings: z.array(holdingRowSchema),
  protections: z.array(protectionRowSchema),
  attestations: z.array(attestationRowSchema),
});
export type Standing = z.infer<typeof standingSchema>;
