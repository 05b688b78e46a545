import { Injectable } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { HttpPlugin } from '../http/http-plugin.js';
import { fastifyOf } from '../http/routes.js';
import { Refusal } from '../kernel/refusal.js';
import { sendProblem } from '../operations/send-problem.js';

/** This file runs from dist/src/console, or from src/console in tests. */
const BUNDLE = fileURLToPath(
  new URL(import.meta.url.endsWith('.ts') ? '../../dist/console' : '../../console', import.meta.url),
);

/** The word that the bundler leaves where a nonce belongs (console/vite.config.ts). */
const NONCE_MARK = 'STYLE_NONCE';

/** The nonce admits the styles that the component library writes. No script may use it. */
function policy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** Serves the console at `/`. Its screens are named after the `#`, so every other path stays the API's. */
@Injectable()
export class ConsoleFiles extends HttpPlugin {
  async register(app: NestFastifyApplication): Promise<void> {
    const { fastifyStatic } = await import('@fastify/static');
    const server = fastifyOf(app);
    // Each asset's name holds the hash of its content.
    await server.register(fastifyStatic, {
      root: join(BUNDLE, 'assets'),
      prefix: '/assets/',
      index: false,
      immutable: true,
      maxAge: '1y',
      decorateReply: false,
      suppressWarning: true,
    });
    server.get('/', async (_, reply) => {
      const page = await readFile(join(BUNDLE, 'index.html'), 'utf8').catch(() => undefined);
      if (page === undefined) {
        const message = 'The console has not been built: run `npm run build`.';
        sendProblem(reply, new Refusal('console_not_built', message, { kind: 'not-found' }));
        return reply;
      }
      const nonce = randomBytes(18).toString('base64');
      return reply
        .header('Content-Security-Policy', policy(nonce))
        .header('Cache-Control', 'no-store')
        .type('text/html; charset=utf-8')
        .send(page.replaceAll(NONCE_MARK, nonce));
    });
  }
}
