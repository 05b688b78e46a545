import { Injectable, Logger } from '@nestjs/common';
import type { JWTPayload, JWTVerifyGetKey } from 'jose';
import { z } from 'zod';
import type { Caller } from '../book/caller.js';
import { messageOf, parse, Refusal } from '../kernel/refusal.js';
import { Config } from '../platform/config.js';
import { oidcSettingsSchema, trustedUrlField, type OidcSettings } from './oidc.settings.js';
import { callerOfClaims } from './rules/claims.js';
import { invalidToken } from './tokens.js';

/** Public-key signatures only: with a shared secret, whoever can check a token can also make one. */
const ALGORITHMS = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA'];
const CLOCK_TOLERANCE_SECONDS = 30;
const TIMEOUT_MS = 5000;

/** Checks the access tokens of the one configured OpenID Connect provider. */
@Injectable()
export class Oidc {
  private readonly logger = new Logger(Oidc.name);
  private readonly settings: OidcSettings;
  private keys: Promise<JWTVerifyGetKey> | undefined;

  constructor(config: Config) {
    this.settings = config.settings(oidcSettingsSchema);
  }

  async identify(token: string): Promise<Caller> {
    const { settings } = this;
    if (!settings.SOUTIEN_OIDC_ISSUER) throw invalidToken('The token is unknown.');
    return callerOfClaims(await this.verify(token, settings.SOUTIEN_OIDC_ISSUER), {
      name: settings.SOUTIEN_OIDC_NAME_CLAIM,
      role: settings.SOUTIEN_OIDC_ROLE_CLAIM,
      party: settings.SOUTIEN_OIDC_PARTY_CLAIM,
    });
  }

  private async verify(token: string, issuer: string): Promise<JWTPayload> {
    const { jwtVerify } = await import('jose');
    try {
      const { payload } = await jwtVerify(token, (...signed) => this.keyFor(issuer, ...signed), {
        issuer,
        audience: this.settings.SOUTIEN_OIDC_AUDIENCE,
        algorithms: ALGORITHMS,
        requiredClaims: ['exp', 'sub'],
        clockTolerance: CLOCK_TOLERANCE_SECONDS,
      });
      return payload;
    } catch (error) {
      throw error instanceof Refusal ? error : invalidToken(`The token is not valid: ${messageOf(error)}.`);
    }
  }

  /** A provider that cannot be reached is an outage, not a failed attempt of the caller's. */
  private async keyFor(
    issuer: string,
    ...signed: Parameters<JWTVerifyGetKey>
  ): Promise<Awaited<ReturnType<JWTVerifyGetKey>>> {
    const { errors } = await import('jose');
    try {
      const keys = await (this.keys ??= this.findKeys(issuer));
      return await keys(...signed);
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys) throw error;
      this.keys = undefined;
      this.logger.warn(`The keys of ${issuer} cannot be read: ${messageOf(error)}`);
      throw new Refusal('issuer_unavailable', "The identity provider's keys cannot be read.", { kind: 'busy' });
    }
  }

  private async findKeys(issuer: string): Promise<JWTVerifyGetKey> {
    const { createRemoteJWKSet } = await import('jose');
    const url = this.settings.SOUTIEN_OIDC_JWKS_URL ?? (await discoverKeys(issuer));
    return createRemoteJWKSet(new URL(url), { timeoutDuration: TIMEOUT_MS });
  }
}

/** OpenID Connect Discovery 1.0, section 4. */
async function discoverKeys(issuer: string): Promise<string> {
  const response = await fetch(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`, {
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (!response.ok) throw new Error(`discovery answered ${response.status}`);
  return parse(z.object({ issuer: z.literal(issuer), jwks_uri: trustedUrlField }), await response.json()).jwks_uri;
}
