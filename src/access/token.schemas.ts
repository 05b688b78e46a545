import { z } from 'zod';
import { ROLES, STAFF } from '../book/caller.js';
import { idField, textField } from '../kernel/fields.js';

const roleField = z.enum(ROLES, { error: `must be one of ${ROLES.join(', ')}` });

const identityFields = {
  name: textField(200)
    .regex(/[\p{L}\p{N}]/u, 'must hold a letter or a digit')
    .describe('The person or system: the actor of the events that it writes'),
  role: roleField,
  party: idField.optional().describe('For a lender or a collector, its id in the book'),
};

function checkParty({ role, party }: z.infer<z.ZodObject<typeof identityFields>>, context: z.RefinementCtx): void {
  if (STAFF.includes(role) === (party === undefined)) return;
  const message = party ? 'is only for a lender or a collector' : `is required: the id of the ${role}`;
  context.addIssue({ code: 'custom', path: ['party'], message });
}

export const identitySchema = z.object(identityFields).superRefine(checkParty).meta({ id: 'Identity' });
export type Identity = z.infer<typeof identitySchema>;

export const newTokenSchema = z
  .strictObject({
    ...identityFields,
    expiresAt: z.iso
      .datetime({ offset: true, error: 'must be an instant such as 2030-06-30T18:00:00Z' })
      .optional()
      .describe('In 90 days by default'),
  })
  .superRefine(checkParty)
  .meta({ id: 'NewToken' });
export type NewToken = z.infer<typeof newTokenSchema>;

export const tokenSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    role: roleField,
    party: z.string().optional(),
    status: z.enum(['active', 'expired', 'revoked']),
    createdBy: z.string().optional(),
    createdAt: z.iso.datetime(),
    expiresAt: z.iso.datetime(),
    revokedBy: z.string().optional(),
    revokedAt: z.iso.datetime().optional(),
  })
  .meta({ id: 'Token' });
export type Token = z.infer<typeof tokenSchema>;

export const issuedTokenSchema = tokenSchema
  .extend({ token: z.string().optional().describe('The secret, shown once: not in a dry run or a repeated answer') })
  .meta({ id: 'IssuedToken' });
