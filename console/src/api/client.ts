import createClient from 'openapi-fetch';
// Generated from the OpenAPI document by scripts/api-types.js.
import type { components, paths } from 'soutien-api-types';
import { token } from './token';

export type Schemas = components['schemas'];
export type Role = Schemas['Identity']['role'];

/** A request that the server refused or failed. */
export class ApiError extends Error {
  constructor(readonly problem: Schemas['Problem']) {
    super(problem.detail);
  }
}

export const api = createClient<paths>({ baseUrl: new URL('.', location.href).href });

api.use({
  onRequest({ request }) {
    request.headers.set('Authorization', `Bearer ${encodeURI(token.get() ?? '')}`);
  },
  async onResponse({ response }) {
    if (!response.ok) throw new ApiError(await problemOf(response));
  },
});

async function problemOf(response: Response): Promise<Schemas['Problem']> {
  const { status, statusText: title, headers } = response;
  if (headers.get('Content-Type')?.includes('problem+json')) return (await response.json()) as Schemas['Problem'];
  // A proxy answered in the server's place.
  return { type: 'about:blank', title, status, code: 'unexpected_answer', detail: `HTTP ${status} ${title}` };
}

export type Answer<Data> = Promise<{ data?: Data; response: Response }>;

export async function dataOf<Data>(answer: Answer<Data>): Promise<Data> {
  const { data } = await answer;
  if (data === undefined) throw new Error('The server gave an empty answer.');
  return data;
}

/** What every write takes, in the shape of the client's `params`. */
export interface WriteParams {
  readonly query: { dryRun?: boolean };
  readonly header: { 'Idempotency-Key'?: string };
}

export const DRY_RUN: WriteParams = { query: { dryRun: true }, header: {} };

/** A write that may be sent twice and is booked once. */
export function once(): WriteParams {
  // randomUUID is missing on plain HTTP beyond loopback.
  return { query: {}, header: { 'Idempotency-Key': crypto.getRandomValues(new Uint32Array(4)).join('-') } };
}

/** A link cannot carry the token, so a file is fetched first and then handed to the browser. */
export async function saveFile(answer: Answer<Blob>, fallbackName: string): Promise<void> {
  const { response } = await answer;
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await dataOf(answer));
  link.download = /filename="([^"]+)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? fallbackName;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}

export function filesForm(files: readonly File[]): FormData {
  const form = new FormData();
  for (const file of files) form.append('files', file);
  return form;
}
