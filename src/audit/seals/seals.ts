import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Database } from '../../database/database.js';
import { readCategory } from '../../event-log/reading.js';
import { resolveViewpoint, type ViewpointQuery } from '../../event-log/viewpoint.js';
import { notFound } from '../../kernel/refusal.js';
import { SealKey } from './seal-key.js';
import { publicKeyField, publicKeyOf, SEAL_CATEGORY, type Seal, type SealIssued } from './seal.js';

export const sealingKeySchema = z
  .object({ publicKey: publicKeyField, keptIn: z.enum(['file', 'database']).describe('Where the private key is') })
  .meta({ id: 'SealingKey' });
export type SealingKey = z.infer<typeof sealingKeySchema>;

@Injectable()
export class Seals {
  constructor(
    private readonly database: Database,
    private readonly key: SealKey,
  ) {}

  /** Oldest first. There is one a year, so the list needs no pages. */
  async list(query: ViewpointQuery = {}): Promise<Seal[]> {
    const viewpoint = await resolveViewpoint(this.database, query);
    return (await readCategory<SealIssued>(this.database, SEAL_CATEGORY, viewpoint)).map((event) => event.data);
  }

  /** The seal of a year, or the latest. */
  async find(year?: number): Promise<Seal> {
    const seal = (await this.list()).findLast((candidate) => year === undefined || candidate.year === year);
    if (seal) return seal;
    throw notFound('seal', year === undefined ? 'yet: the close of each 31 December issues one' : `of ${year}`, 'year');
  }

  /** The key that will sign the next seal. */
  async sealingKey(): Promise<SealingKey> {
    return { publicKey: publicKeyOf(await this.key.get(this.database)), keptIn: this.key.keptIn };
  }
}
