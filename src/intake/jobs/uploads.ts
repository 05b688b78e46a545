import { Injectable } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyRequest } from 'fastify';
import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { HttpPlugin } from '../../http/http-plugin.js';
import { fastifyOf } from '../../http/routes.js';
import { messageOf, Refusal } from '../../kernel/refusal.js';
import { LIMITS, mebibytes } from '../limits.js';
import type { InputFile } from '../open-tables.js';
import type { Scratch } from '../scratch.js';

const ROUTE = '/v1/imports';
const UNPARSED = 'application/vnd.soutien.upload';
const MULTIPART = 'multipart/form-data';

export interface Upload extends InputFile {
  readonly bytes: number;
  readonly sha256: string;
}

/** Leaves the body of an import unread until its caller is known, whatever type it claims: clients guess at it. */
@Injectable()
export class UploadParsers extends HttpPlugin {
  async register(app: NestFastifyApplication): Promise<void> {
    const server = fastifyOf(app);
    const { default: multipart } = await import('@fastify/multipart');
    await server.register(multipart);
    server.addContentTypeParser(UNPARSED, (_request, _body, done) => {
      done(null);
    });
    server.addHook('onRequest', ({ method, routeOptions, raw: { headers } }, _reply, done) => {
      const isRawUpload = method === 'POST' && routeOptions.url === ROUTE && !isMultipart(headers['content-type']);
      if (isRawUpload) headers['content-type'] = UNPARSED;
      done();
    });
  }
}

function isMultipart(type = ''): boolean {
  return type.toLowerCase().startsWith(MULTIPART);
}

/** Saves a request's files on disk first, so that a slow sender holds no database connection. */
export async function receiveUploads(request: FastifyRequest, scratch: Scratch, name = 'upload'): Promise<Upload[]> {
  if (Number(request.headers['content-length']) > LIMITS.fileBytes) throw tooLarge();
  const uploads: Upload[] = [];
  const save = async (content: Readable, given: string): Promise<void> => {
    const room = LIMITS.fileBytes - uploads.reduce((total, { bytes }) => total + bytes, 0);
    const path = await scratch.newPath();
    const unique = distinctName(given, uploads);
    uploads.push({ path, name: unique, ...(await saveStream(content, path, room)) });
  };
  try {
    if (!isMultipart(request.headers['content-type'])) await save(request.raw, name);
    else {
      const limits = { fileSize: LIMITS.fileBytes + 1, parts: LIMITS.filesPerImport };
      for await (const part of request.parts({ limits })) {
        if (part.type === 'file') await save(part.file, part.filename || name);
        else throw optionInForm(part.fieldname);
      }
    }
  } catch (error) {
    const isOurs = error instanceof Refusal || (error as NodeJS.ErrnoException).syscall !== undefined;
    throw isOurs ? error : new Refusal('invalid_upload', `The upload cannot be read: ${messageOf(error)}.`);
  }
  if (uploads.some(({ bytes }) => bytes > 0)) return uploads;
  throw new Refusal('no_files', `Send a file, as the body or as ${MULTIPART}.`);
}

async function saveStream(content: Readable, path: string, room: number): Promise<Pick<Upload, 'bytes' | 'sha256'>> {
  const hash = createHash('sha256');
  let bytes = 0;
  const file = await open(path, 'wx', 0o600);
  try {
    for await (const chunk of content.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((bytes += chunk.length) > room) throw tooLarge();
      hash.update(chunk);
      await file.writeFile(chunk);
    }
  } finally {
    await file.close();
  }
  return { bytes, sha256: hash.digest('hex') };
}

/** Messages name a row by its file, so two files must not share a name. */
function distinctName(given: string, earlier: readonly Upload[]): string {
  const name = given.slice(-255).replace(/[\p{Cc}\p{Cs}]/gu, '_');
  return earlier.some((upload) => upload.name === name) ? `${earlier.length + 1}/${name}` : name;
}

function optionInForm(field: string): Refusal {
  return new Refusal('invalid_input', 'The form takes files only. Options go in the query string.', { field });
}

function tooLarge(): Refusal {
  return new Refusal('over_limit', `The upload is over the limit of ${mebibytes(LIMITS.fileBytes)}.`, {
    kind: 'too-large',
  });
}
