import { z } from 'zod';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Keys fetched in clear from another machine could be anyone's. */
export const trustedUrlField = z
  .url({ protocol: /^https?$/, error: 'must be a URL', abort: true })
  .refine((url) => url.startsWith('https:') || LOOPBACK.test(new URL(url).hostname), 'must be an https URL');

export const oidcSettingsSchema = z
  .object({
    SOUTIEN_OIDC_ISSUER: trustedUrlField.optional(),
    SOUTIEN_OIDC_AUDIENCE: z.string().optional(),
    SOUTIEN_OIDC_JWKS_URL: trustedUrlField.optional(),
    SOUTIEN_OIDC_NAME_CLAIM: z.string().default('preferred_username'),
    SOUTIEN_OIDC_ROLE_CLAIM: z.string().default('soutien_role'),
    SOUTIEN_OIDC_PARTY_CLAIM: z.string().default('soutien_party'),
  })
  .refine(
    (settings) => !settings.SOUTIEN_OIDC_ISSUER === !settings.SOUTIEN_OIDC_AUDIENCE,
    'SOUTIEN_OIDC_ISSUER and SOUTIEN_OIDC_AUDIENCE must be set together',
  );
export type OidcSettings = z.infer<typeof oidcSettingsSchema>;
