import type { NestFastifyApplication } from '@nestjs/platform-fastify';

/** Adds hooks, parsers or static files to the server, before it takes its routes. */
export abstract class HttpPlugin {
  abstract register(app: NestFastifyApplication): Promise<void>;
}
