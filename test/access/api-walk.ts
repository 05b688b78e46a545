import { setTimeout as sleep } from 'node:timers/promises';

/** The operations of the OpenAPI document that the app serves, and a way to call them over loopback. */
export async function openApi(app) {
  await app.nest.listen(0, '127.0.0.1');
  const origin = await app.nest.getUrl();
  const document = await (await fetch(`${origin}/openapi.json`)).json();
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      name: `${method.toUpperCase()} ${path}`,
      method: method.toUpperCase(),
      path,
      roles: operation['x-roles'],
      parameters: operation.parameters ?? [],
      secured: Boolean(operation.security?.length),
    })),
  );

  /** A feed never ends, so it is read until it falls silent, or not at all. */
  async function call(method, path, token, { readFeed = false } = {}) {
    const stop = new AbortController();
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const response = await fetch(origin + path, { method, headers, signal: stop.signal, redirect: 'manual' });
    const type = response.headers.get('content-type') ?? '';
    let text = '';
    if (!type.includes('event-stream')) text = await response.text();
    else if (readFeed) text = await untilSilent(response.body.getReader());
    stop.abort();
    return { status: response.status, type, text };
  }

  return { operations, call };
}

async function untilSilent(reader) {
  const chunk = await Promise.race([reader.read().catch(() => undefined), sleep(300)]);
  return chunk?.value ? Buffer.from(chunk.value).toString() + (await untilSilent(reader)) : '';
}
