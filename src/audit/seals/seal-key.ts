import { Injectable } from '@nestjs/common';
import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { Sql } from '../../database/sql.js';
import { messageOf, Refusal } from '../../kernel/refusal.js';
import { Config } from '../../platform/config.js';

const settingsSchema = z.object({ SOUTIEN_SEAL_KEY_FILE: z.string().optional() });

/** The key that signs seals: the operator's own file, or else one made on first use and kept beside the log. */
@Injectable()
export class SealKey {
  private readonly fromFile: KeyObject | undefined;

  constructor(config: Config) {
    const { SOUTIEN_SEAL_KEY_FILE: path } = config.settings(settingsSchema);
    this.fromFile = path === undefined ? undefined : readKey(path);
  }

  get keptIn(): 'file' | 'database' {
    return this.fromFile ? 'file' : 'database';
  }

  async get(sql: Sql): Promise<KeyObject> {
    if (this.fromFile) return this.fromFile;
    const [kept] = await sql.query<{ pem: string }>('SELECT private_key AS pem FROM seal_key');
    if (kept) return createPrivateKey(kept.pem);
    const pem = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
    await sql.query('INSERT INTO seal_key (private_key) VALUES ($1) ON CONFLICT DO NOTHING', [pem]);
    return this.get(sql);
  }
}

function readKey(path: string): KeyObject {
  try {
    const key = createPrivateKey(readFileSync(path));
    if (key.asymmetricKeyType !== 'ed25519') throw new TypeError(`its type is ${key.asymmetricKeyType ?? 'unknown'}`);
    return key;
  } catch (error) {
    throw new Refusal(
      'invalid_configuration',
      `SOUTIEN_SEAL_KEY_FILE must name an unencrypted Ed25519 private key in PEM form (${path}: ${messageOf(error)}).`,
    );
  }
}
