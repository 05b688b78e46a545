import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Config, integerSetting } from '../platform/config.js';

const settingsSchema = z.object({ SOUTIEN_TRUSTED_PROXIES: integerSetting(0) });

/** The reverse proxies in front of the server. Anything further left in their header is the client's own word. */
@Injectable()
export class Proxies {
  private readonly count: number;

  constructor(config: Config) {
    this.count = config.settings(settingsSchema).SOUTIEN_TRUSTED_PROXIES;
  }

  clientAddress(request: FastifyRequest): string {
    const forwarded = this.count > 0 ? request.headers['x-forwarded-for'] : undefined;
    return forwarded?.toString().split(',').slice(-this.count)[0]?.trim() ?? request.ip;
  }

  isHttps(request: FastifyRequest): boolean {
    return this.count > 0 && request.headers['x-forwarded-proto']?.toString().startsWith('https') === true;
  }
}
