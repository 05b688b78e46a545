import { Global, Module, type DynamicModule } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { z } from 'zod';
import { Clock } from '../kernel/clock.js';
import { check, Refusal } from '../kernel/refusal.js';
import { Extensions } from './extensions.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** What a process was started with. */
export class Config {
  constructor(
    readonly databaseUrl: string,
    private readonly environment: Environment,
  ) {}

  /** A module's own variables. Read them in a constructor, so that a bad value stops the start. Blank means unset. */
  settings<Settings>(schema: z.ZodType<Settings>): Settings {
    const result = check(schema, Object.fromEntries(Object.entries(this.environment).filter(([, value]) => value)));
    if ('value' in result) return result.value;
    const causes = result.problems.map(({ field, message }) => [field, message].filter(Boolean).join(' '));
    throw new Refusal('invalid_configuration', `The configuration is wrong: ${causes.join('; ')}.`);
  }
}

export function integerSetting(fallback: number, min = 0): z.ZodType<number> {
  const error = `must be a whole number of at least ${min}`;
  return z.coerce.number({ error }).int(error).min(min, error).default(fallback);
}

@Global()
@Module({})
export class ConfigModule {
  static of(config: Config, clock: Clock): DynamicModule {
    return {
      module: ConfigModule,
      imports: [DiscoveryModule],
      providers: [{ provide: Config, useValue: config }, { provide: Clock, useValue: clock }, Extensions],
      exports: [Config, Clock, Extensions],
    };
  }
}
