import 'reflect-metadata';
import { NoticeSettings } from '../../src/notices/notices.settings.js';
import { signedHeaders } from '../../src/notices/rules/webhook.js';
import { Config } from '../../src/platform/config.js';
import { SECRET } from './receivers.js';

const settingsOf = (env) => new NoticeSettings(new Config('', env));
const hook = { SOUTIEN_WEBHOOK_URL: 'https://hooks.example/in' };

describe('the signature', () => {
  it('is that of the example that Standard Webhooks publishes, once for each secret', () => {
    const published = ['whsec', 'MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw'].join('_');
    const { keys } = settingsOf({ ...hook, SOUTIEN_WEBHOOK_SECRET: `${published} ${SECRET}` }).webhook;
    const id = 'msg_p5jXN8AQM9LWM0D4loKWxJek';
    const headers = signedHeaders(id, new Date(1614265330_500), '{"test": 2432232314}', keys);
    expect(headers).toMatchObject({ 'webhook-id': id, 'webhook-timestamp': '1614265330' });
    expect(headers['webhook-signature'].split(' ')).toEqual([
      'v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=',
      expect.stringMatching(/^v1,.{44}$/),
    ]);
  });
});

describe('the configuration', () => {
  it('sends nowhere by default', () => {
    expect(settingsOf({})).toMatchObject({ webhook: undefined, mail: undefined });
  });

  it.each([
    [hook, 'SOUTIEN_WEBHOOK_URL needs SOUTIEN_WEBHOOK_SECRET'],
    [{ ...hook, SOUTIEN_WEBHOOK_SECRET: 'hidden' }, 'must be whsec_'],
    [{ ...hook, SOUTIEN_WEBHOOK_SECRET: 'whsec_hidden' }, '24 to 64 bytes'],
    [{ SOUTIEN_WEBHOOK_URL: 'https://me:hidden@hooks.example', SOUTIEN_WEBHOOK_SECRET: SECRET }, 'no user name'],
    [{ SOUTIEN_WEBHOOK_URL: 'hidden', SOUTIEN_WEBHOOK_SECRET: SECRET }, 'must be an https://'],
    [{ SOUTIEN_SMTP_URL: 'smtp://me:hidden@mail.example' }, 'needs SOUTIEN_MAIL_FROM'],
    [{ SOUTIEN_SMTP_URL: 'smtp://me:hidden%@mail.example' }, 'must write % as %25'],
    [{ SOUTIEN_ALERT_EMAIL: 'gestion@soutien.example' }, 'needs SOUTIEN_SMTP_URL'],
    [{ SOUTIEN_ALERT_EMAIL: 'gestion' }, 'must be an email address'],
    [{ SOUTIEN_DELIVERY_RETRY_SECONDS: '5,soon' }, 'must be a number of seconds'],
  ])('%j stops the start, and its secret is not quoted', (env, cause) => {
    expect(() => settingsOf(env)).toThrow(cause);
    expect(() => settingsOf(env)).not.toThrow('hidden');
  });
});
