import { createPublicKey, sign, verify, type KeyObject } from 'node:crypto';
import { z } from 'zod';
import { canonicalJson } from '../../event-log/canonical-json.js';
import type { Head } from '../../event-log/chain.js';
import type { DomainEvent } from '../../event-log/event.js';
import { yearField } from '../../kernel/fields.js';

export const SEAL_CATEGORY = 'seal';
export const SEAL_ISSUED = 'seal.issued.v1';

export const hashField: z.ZodString = z.string().regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 hash in lower-case hex');

/** Every Ed25519 key in SPKI form starts with the same twelve bytes. */
export const publicKeyField: z.ZodString = z
  .string()
  .regex(/^MCowBQYDK2VwAyEA[A-Za-z0-9+/]{43}=$/, 'must be an Ed25519 public key: the base64 line of its PEM file');

const error = 'must be a year such as 2004';
export const sealYearField: z.ZodType<number> = z.coerce.number({ error }).int(error).min(1900, error).max(2199, error);

export const sealSchema = z
  .strictObject({
    format: z.literal('soutien-seal-1'),
    year: yearField,
    position: z.int().min(0).describe('The last event sealed'),
    hash: hashField.describe("That event's hash, which depends on every event before it"),
    sealedAt: z.iso.datetime(),
    publicKey: publicKeyField,
    signature: z.base64().max(88).describe('Ed25519, over the other members as RFC 8785 canonical JSON'),
  })
  .meta({ id: 'Seal' });
export type Seal = z.infer<typeof sealSchema>;

export type SealIssued = DomainEvent<typeof SEAL_ISSUED, Seal>;

export function sealStream(year: number): string {
  return `${SEAL_CATEGORY}-${year}`;
}

export function publicKeyOf(privateKey: KeyObject): string {
  return createPublicKey(privateKey).export({ type: 'spki', format: 'der' }).toString('base64');
}

export function signSeal(year: number, { position, hash }: Head, sealedAt: string, privateKey: KeyObject): Seal {
  const publicKey = publicKeyOf(privateKey);
  const statement = { format: 'soutien-seal-1', year, position, hash, sealedAt, publicKey } as const;
  return { ...statement, signature: sign(null, Buffer.from(canonicalJson(statement)), privateKey).toString('base64') };
}

export function isSigned({ signature, ...statement }: Seal): boolean {
  const key = createPublicKey({ key: Buffer.from(statement.publicKey, 'base64'), type: 'spki', format: 'der' });
  return verify(null, Buffer.from(canonicalJson(statement)), key, Buffer.from(signature, 'base64'));
}
