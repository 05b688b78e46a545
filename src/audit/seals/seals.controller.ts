import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { STAFF } from '../../book/caller.js';
import { viewpointQuerySchema, type ViewpointQuery } from '../../event-log/viewpoint.js';
import { Reads } from '../../http/routes.js';
import { sealSchema, sealYearField, type Seal } from './seal.js';
import { sealingKeySchema, Seals, type SealingKey } from './seals.js';

@ApiTags('Audit')
@Controller('v1')
export class SealsController {
  constructor(private readonly seals: Seals) {}

  @Get('seals')
  @Reads('The seal of each closed year', STAFF, z.object({ items: z.array(sealSchema) }))
  async list(@Query({ schema: viewpointQuerySchema }) query: ViewpointQuery): Promise<{ items: Seal[] }> {
    return { items: await this.seals.list(query) };
  }

  @Get('seals/:year')
  @Reads("A year's seal: saved as it is, the file that an auditor keeps", STAFF, sealSchema)
  show(@Param('year', { schema: sealYearField }) year: number): Promise<Seal> {
    return this.seals.find(year);
  }

  @Get('seal-key')
  @Reads('The public key that will sign the next seal', STAFF, sealingKeySchema)
  key(): Promise<SealingKey> {
    return this.seals.sealingKey();
  }
}
