import { StreamableFile } from '@nestjs/common';
import { ApiResponse } from '@nestjs/swagger';
import type { Readable } from 'node:stream';

/** A file to save. Its name keeps only characters that are safe in a header and on any disk. */
export function download(content: Buffer | Readable, name: string, type: string): StreamableFile {
  const options = { type, disposition: `attachment; filename="${name.replace(/[^\w.-]/g, '_')}"` };
  return Buffer.isBuffer(content) ? new StreamableFile(content, options) : new StreamableFile(content, options);
}

/** Documents a route that answers with a `download`. */
export function Downloads(type: string): MethodDecorator {
  const content = { [type]: { schema: { type: 'string', format: 'binary' } } };
  return ApiResponse({ status: 200, description: 'A file', content });
}
