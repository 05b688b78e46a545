import { Injectable } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { HttpPlugin } from '../http/http-plugin.js';
import { fastifyOf } from '../http/routes.js';

const SELF = "'self'";
const NONE = "'none'";

/** No inline script and no other origin. The API's documentation and the queues' dashboard style themselves inline. */
const DIRECTIVES = {
  defaultSrc: [NONE],
  scriptSrc: [SELF],
  styleSrc: [SELF, "'unsafe-inline'"],
  imgSrc: [SELF, 'data:'],
  fontSrc: [SELF],
  connectSrc: [SELF],
  baseUri: [SELF],
  formAction: [NONE],
  frameAncestors: [NONE],
};

@Injectable()
export class SecurityHeaders extends HttpPlugin {
  async register(app: NestFastifyApplication): Promise<void> {
    const { fastifyHelmet } = await import('@fastify/helmet');
    const server = fastifyOf(app);
    await server.register(fastifyHelmet, {
      contentSecurityPolicy: { useDefaults: false, directives: DIRECTIVES },
      frameguard: { action: 'deny' },
      // The operator's other hosts are not Soutien's to bind.
      hsts: { includeSubDomains: false },
    });
    server.addHook('onRequest', (request, reply, done) => {
      if (request.routeOptions.url?.startsWith('/v1/')) void reply.header('Cache-Control', 'no-store');
      done();
    });
  }
}
