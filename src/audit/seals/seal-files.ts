import { readFile } from 'node:fs/promises';
import { readJson } from '../../cli/read-json.js';
import { check, messageOf, Refusal } from '../../kernel/refusal.js';
import { decoderFor } from '../archive/lines.js';
import { publicKeyField, sealSchema, type Seal } from './seal.js';

export async function readSealFile(path: string): Promise<Seal> {
  const result = check(sealSchema, await readJson(path));
  if ('value' in result) return result.value;
  const causes = result.problems.map(({ field, message }) => [field, message].filter(Boolean).join(' '));
  throw new Refusal('invalid_seal', `${path} is not a seal: ${causes.join('; ')}.`);
}

/** Takes the key itself, as a seal shows it, or the path of a file that holds it, with or without PEM armour. */
export async function readPublicKey(keyOrPath: string): Promise<string> {
  if (publicKeyField.safeParse(keyOrPath).success) return keyOrPath;
  const bytes = await readFile(keyOrPath).catch((error: unknown) => {
    throw new Refusal('unreadable_file', `Cannot read ${keyOrPath}: ${messageOf(error)}.`);
  });
  const text = decoderFor(bytes).decode(bytes);
  const key = text.replace(/-----(BEGIN|END) PUBLIC KEY-----|\s/g, '');
  if (publicKeyField.safeParse(key).success) return key;
  throw new Refusal('invalid_public_key', `${keyOrPath} does not hold an Ed25519 public key in PEM form.`);
}

export function publicKeyPem(publicKey: string): string {
  return `-----BEGIN PUBLIC KEY-----\n${publicKey}\n-----END PUBLIC KEY-----\n`;
}
