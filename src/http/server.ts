import type { ArgumentMetadata, DynamicModule, LoggerService, PipeTransform } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import type { z } from 'zod';
import { parse } from '../kernel/refusal.js';
import { THROW_QUIETLY } from '../platform/app-options.js';
import { Extensions } from '../platform/extensions.js';
import { VERSION } from '../platform/version.js';
import { HttpPlugin } from './http-plugin.js';
import { ProblemFilter } from './problem.js';

const LARGEST_BODY = 8 * 1024 * 1024;

/** Room for an id of 100 characters, each escaped in a path. */
const LONGEST_PARAMETER = 1200;

class SchemaPipe implements PipeTransform {
  transform(value: unknown, { schema, type, data }: ArgumentMetadata): unknown {
    if (!schema) return value;
    return parse(schema as z.ZodType, type === 'body' && data === undefined ? (value ?? {}) : value);
  }
}

/** The API, ready to listen. */
export async function createServer(module: DynamicModule, logger: LoggerService): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    bodyLimit: LARGEST_BODY,
    routerOptions: { maxParamLength: LONGEST_PARAMETER },
  });
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, THROW_QUIETLY);
  app.useGlobalPipes(new SchemaPipe());
  app.useGlobalFilters(new ProblemFilter());
  for (const plugin of app.get(Extensions).all(HttpPlugin)) await plugin.register(app);
  SwaggerModule.setup('docs', app, () => describeApi(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Soutien API',
    swaggerOptions: { validatorUrl: null },
  });
  await app.init();
  await app.getHttpAdapter().getInstance().ready();
  app.useLogger(logger);
  return app;
}

export function describeApi(app: NestFastifyApplication): OpenAPIObject {
  const description = new DocumentBuilder()
    .setTitle('Soutien')
    .setDescription('Amounts and rates are decimal strings, dates are ISO, and errors are RFC 9457 problem documents.')
    .setVersion(VERSION)
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'A Soutien token or an OIDC access token' })
    .build();
  return SwaggerModule.createDocument(app, description);
}
