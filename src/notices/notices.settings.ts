import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { emailField } from '../collectors/collector.schemas.js';
import { Config, integerSetting } from '../platform/config.js';

const SECRET_PREFIX = 'whsec_';

/** In seconds: ten attempts over a little more than three days. */
const RETRY_DELAYS = '5,300,1800,7200,18000,36000,50400,72000,86400';

const list = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean));

const secretError = `must be ${SECRET_PREFIX} followed by 24 to 64 bytes in base64`;
const secret = z
  .string()
  .regex(/^whsec_[A-Za-z\d+/]+={0,2}$/, secretError)
  .transform((text) => Buffer.from(text.slice(SECRET_PREFIX.length), 'base64'))
  .refine(({ length }) => length >= 24 && length <= 64, secretError);

const address = (protocol: RegExp, error: string): z.ZodType<URL, string> =>
  z.url({ protocol, hostname: /./, error }).transform((text) => new URL(text));

const seconds = z
  .string()
  .regex(/^\d{1,6}(\.\d+)?$/, 'must be a number of seconds')
  .transform(Number);

const settingsSchema = z
  .object({
    SOUTIEN_WEBHOOK_URL: address(/^https?$/, 'must be an https:// or http:// URL')
      .refine(({ username, password }) => !username && !password, 'must hold no user name or password')
      .optional(),
    SOUTIEN_WEBHOOK_SECRET: list.pipe(z.array(secret).min(1, secretError)).optional(),
    SOUTIEN_SMTP_URL: address(/^smtps?$/, 'must be an smtp:// or smtps:// URL')
      .refine(({ search }) => !search, 'takes no query')
      .refine(({ username, password }) => !/%(?![\da-f]{2})/i.test(username + password), 'must write % as %25')
      .optional(),
    SOUTIEN_MAIL_FROM: emailField.optional(),
    SOUTIEN_ALERT_EMAIL: list.pipe(z.array(emailField)).default([]),
    SOUTIEN_DELIVERY_RETRY_SECONDS: list.pipe(z.array(seconds)).prefault(RETRY_DELAYS),
    SOUTIEN_DELIVERY_TIMEOUT_MS: integerSetting(20_000, 1),
    SOUTIEN_DELIVERY_INTERVAL_MS: integerSetting(5000, 10),
  })
  .superRefine((settings, context) => {
    const needs = (given: unknown, name: keyof typeof settings, needed: keyof typeof settings): void => {
      if (given && !settings[needed]) context.addIssue({ code: 'custom', message: `${name} needs ${needed}` });
    };
    needs(settings.SOUTIEN_WEBHOOK_URL, 'SOUTIEN_WEBHOOK_URL', 'SOUTIEN_WEBHOOK_SECRET');
    needs(settings.SOUTIEN_SMTP_URL, 'SOUTIEN_SMTP_URL', 'SOUTIEN_MAIL_FROM');
    needs(settings.SOUTIEN_ALERT_EMAIL.length > 0, 'SOUTIEN_ALERT_EMAIL', 'SOUTIEN_SMTP_URL');
  });

/** Where messages go. It all comes from the environment, so that no secret enters the log or the database. */
@Injectable()
export class NoticeSettings {
  readonly webhook: { readonly url: URL; readonly keys: readonly Buffer[] } | undefined;
  readonly mail: { readonly url: URL; readonly from: string; readonly backOffice: readonly string[] } | undefined;
  readonly retrySeconds: readonly number[];
  readonly timeoutMs: number;
  readonly intervalMs: number;

  constructor(config: Config) {
    const settings = config.settings(settingsSchema);
    const { SOUTIEN_WEBHOOK_URL: hook, SOUTIEN_WEBHOOK_SECRET: keys } = settings;
    const { SOUTIEN_SMTP_URL: relay, SOUTIEN_MAIL_FROM: from } = settings;
    this.webhook = hook && keys ? { url: hook, keys } : undefined;
    this.mail = relay && from ? { url: relay, from, backOffice: settings.SOUTIEN_ALERT_EMAIL } : undefined;
    this.retrySeconds = settings.SOUTIEN_DELIVERY_RETRY_SECONDS;
    this.timeoutMs = settings.SOUTIEN_DELIVERY_TIMEOUT_MS;
    this.intervalMs = settings.SOUTIEN_DELIVERY_INTERVAL_MS;
  }
}
