import { ConsoleLogger, type LoggerService } from '@nestjs/common';
import type { Environment } from '../platform/config.js';

export function createLogger(_env: Environment, { quiet }: { quiet: boolean }): LoggerService {
  return new ConsoleLogger({ logLevels: quiet ? ['error'] : ['error', 'warn'] });
}
