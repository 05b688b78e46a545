import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { messageOf, Refusal } from '../kernel/refusal.js';

/** A JSON file, or standard input for `-`. A byte order mark says if it is UTF-16, as PowerShell writes it. */
export async function readJson(file: string): Promise<unknown> {
  const name = file === '-' ? 'Standard input' : file;
  const bytes = await (file === '-' ? buffer(process.stdin) : readFile(file)).catch((error: unknown) => {
    throw new Refusal('unreadable_file', `${name} cannot be read: ${messageOf(error).split(',')[0] ?? ''}.`);
  });
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (error) {
    throw new Refusal('invalid_json', `${name} is not valid JSON: ${messageOf(error)}.`);
  }
}
