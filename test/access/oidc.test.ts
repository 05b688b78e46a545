import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Credentials } from '../../src/access/credentials.js';
import { Oidc } from '../../src/access/oidc.js';
import { personInCommon } from '../../src/approvals/rules/second-person.js';
import { Config } from '../../src/platform/config.js';
import { startApp } from '../support/app.js';

let app, provider, issuer, keys;
let down = true;

beforeAll(async () => {
  keys = await generateKeyPair('ES256');
  const published = { keys: [{ ...(await exportJWK(keys.publicKey)), kid: 'k1' }] };
  provider = createServer((request, response) => {
    const isDiscovery = request.url === '/realm/.well-known/openid-configuration';
    response.writeHead(down ? 502 : 200, { 'content-type': 'application/json', connection: 'close' });
    response.end(JSON.stringify(isDiscovery ? { issuer, jwks_uri: `${issuer}/keys` } : published));
  }).listen(0, '127.0.0.1');
  await once(provider, 'listening');
  issuer = `http://127.0.0.1:${provider.address().port}/realm`;
  app = await startApp({
    env: {
      SOUTIEN_OIDC_ISSUER: issuer,
      SOUTIEN_OIDC_AUDIENCE: 'soutien',
      SOUTIEN_OIDC_ROLE_CLAIM: 'realm_access.roles',
    },
  });
});
afterAll(async () => {
  await app.close();
  provider.close();
});

const now = () => Math.floor(Date.now() / 1000);
const roles = (...names) => ({ realm_access: { roles: names } });
const claims = (changes = {}) => ({
  iss: issuer,
  aud: 'soutien',
  sub: 'u-1',
  exp: now() + 600,
  preferred_username: 'first.user',
  ...roles('offline_access', 'operator'),
  ...changes,
});
const sign = (changes?, key = keys.privateKey, header = {}) =>
  new SignJWT(claims(changes)).setProtectedHeader({ alg: 'ES256', kid: 'k1', ...header }).sign(key);
const me = async (token) => app.request('GET', '/v1/me', { token: await token });

it('answers 503 while the provider is down, and recovers with it', async () => {
  expect(await me(sign())).toMatchObject({ status: 503, body: { code: 'issuer_unavailable' } });
  expect((await me(app.tokenFor('admin'))).status).toBe(200);
  down = false;
  expect((await me(sign())).body).toEqual({ name: 'first.user', role: 'operator' });
});

it("takes a lender's id from its claim, and the subject when there is no name", async () => {
  const token = sign({ ...roles('lender'), soutien_party: 'L7', preferred_username: undefined });
  expect((await me(token)).body).toEqual({ name: 'u-1', role: 'lender', party: 'L7' });
});

it.each([
  ['of another issuer', () => sign({ iss: `${issuer}-other` })],
  ['for another audience', () => sign({ aud: 'payroll' })],
  ['that has expired', () => sign({ exp: now() - 120 })],
  ['that never expires', () => sign({ exp: undefined })],
  ['that is not valid yet', () => sign({ nbf: now() + 300 })],
  ['signed by another key', async () => sign({}, (await generateKeyPair('ES256')).privateKey)],
  ['signed by an unknown key', () => sign({}, keys.privateKey, { kid: 'k2' })],
  ['signed with a shared secret', () => sign({}, new Uint8Array(32), { alg: 'HS256' })],
  ['that is not signed', () => new UnsecuredJWT(claims()).encode()],
  ['that is no JWT', () => 'a.b.c'],
])('refuses a token %s', async (_, token) => {
  expect(await me(token())).toMatchObject({ status: 401, body: { code: 'invalid_token' } });
});

it.each([
  ['no role', roles('offline_access'), /exactly one/],
  ['two roles', roles('auditor', 'admin'), /exactly one/],
  ['a lender without its id', roles('lender'), /soutien_party is required/],
])('forbids a good token with %s', async (_, changes, detail) => {
  expect(await me(sign(changes))).toMatchObject({ status: 403, body: { detail: expect.stringMatching(detail) } });
});

it('knows a user who has changed their name', async () => {
  const identify = async (changes) => app.get(Credentials).identify(await sign(changes));
  const before = await identify({});
  expect(personInCommon(before, await identify({ preferred_username: 'renamed' }))).toBeDefined();
  expect(personInCommon(before, await identify({ preferred_username: 'other', sub: 'u-2' }))).toBeUndefined();
});

it.each([
  [{ SOUTIEN_OIDC_ISSUER: 'https://id.example' }, /must be set together/],
  [{ SOUTIEN_OIDC_ISSUER: 'http://id.example', SOUTIEN_OIDC_AUDIENCE: 'soutien' }, /ISSUER must be an https URL/],
  [{ SOUTIEN_OIDC_ISSUER: 'id', SOUTIEN_OIDC_AUDIENCE: 'soutien' }, /ISSUER must be a URL/],
])('does not start with %j', (env, message) => {
  expect(() => new Oidc(new Config('', env))).toThrow(message);
});
