import type { LoggerService } from '@nestjs/common';
import { pino, stdTimeFunctions, type Level } from 'pino';
import { z } from 'zod';
import { Config, type Environment } from '../platform/config.js';
import { redact } from './redact.js';

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const settingsSchema = z.object({
  SOUTIEN_LOG_LEVEL: z.enum(LEVELS, { error: `must be one of ${LEVELS.join(', ')}` }).optional(),
});

/** One JSON object a line, on standard error. `quiet` keeps a one-shot command to its errors. */
export function createLogger(env: Environment, { quiet }: { quiet: boolean }): LoggerService {
  const { SOUTIEN_LOG_LEVEL: level = quiet ? 'error' : 'info' } = new Config('', env).settings(settingsSchema);
  const logger = pino(
    { level, timestamp: stdTimeFunctions.isoTime, formatters: { level: (label) => ({ level: label }) } },
    { write: (line) => void process.stderr.write(redact(line)) },
  );
  // Nest passes the context last, and an error's stack before it.
  const at =
    (severity: Level) =>
    (message: unknown, ...rest: unknown[]): void => {
      logger[severity]({ context: rest.at(-1), stack: rest.at(-2), ...fieldsOf(message) });
    };
  return {
    verbose: at('debug'),
    debug: at('debug'),
    log: at('info'),
    warn: at('warn'),
    error: at('error'),
    fatal: at('fatal'),
  };
}

function fieldsOf(message: unknown): object {
  if (message instanceof Error) return { msg: message.message, stack: message.stack };
  return typeof message === 'object' && message !== null ? message : { msg: String(message) };
}
