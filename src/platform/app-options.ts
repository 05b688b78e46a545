import { NestApplicationContextOptions } from '@nestjs/common/interfaces/nest-application-context-options.interface.js';

/** A failure to start is thrown to the caller, which words it, instead of being logged by Nest before it aborts. */
export const THROW_QUIETLY: NestApplicationContextOptions = Object.assign(new NestApplicationContextOptions(), {
  logger: false,
  abortOnError: false,
} as const);
