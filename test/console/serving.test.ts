import { startApp } from '../support/app.js';

let app;
beforeAll(async () => {
  app = await startApp();
});
afterAll(() => app.close());

const get = (path) => app.request('GET', path, { token: null });

test('the page needs no token, and its policy admits no inline code but styles with a fresh nonce', async () => {
  const [first, second] = [await get('/'), await get('/')];
  const policy = first.headers['content-security-policy'];
  const [, nonce] = /'nonce-([^']+)'/.exec(policy);
  expect(policy.split('; ')).toEqual(
    expect.arrayContaining(["default-src 'none'", "script-src 'self'", `style-src 'self' 'nonce-${nonce}'`]),
  );
  expect(first.body).toContain(`nonce="${nonce}"`);
  expect(first.headers['cache-control']).toBe('no-store');
  expect(second.body).not.toContain(nonce);
});

test('the files that the page names are served, and may be kept', async () => {
  const paths = [...(await get('/')).body.matchAll(/(?:src|href)="\.([^"]+)"/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThanOrEqual(3);
  for (const path of paths) {
    expect(await get(path)).toMatchObject({
      status: 200,
      headers: { 'cache-control': expect.stringMatching('immutable') },
    });
  }
});

test.each(['/v1/unknown', '/unknown', '/assets/unknown.js'])('%s is a problem document', async (path) => {
  const { status, headers } = await get(path);
  expect([status, headers['content-type']]).toEqual([404, expect.stringMatching('application/problem\\+json')]);
});
