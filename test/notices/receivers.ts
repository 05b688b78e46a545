import { createHmac } from 'node:crypto';
import { createServer } from 'node:http';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { SMTPServer } from 'smtp-server';

const KEY = Buffer.from('an invented key of 32 bytes, too');
export const SECRET = `whsec_${KEY.toString('base64')}`;
export const SMTP_PASSWORD = 'invented p@ss/word';

const listening = (server) => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

/** A webhook receiver and a mail server on loopback, and the environment that points Soutien at them. */
export async function startReceivers() {
  const receivers = {
    hooks: [],
    mails: [],
    /** Set these to misbehave. */
    answerHook: (response) => response.writeHead(204).end(),
    refuseMail: () => undefined,
  };

  const http = createServer(async (request, response) => {
    const { headers, url } = request;
    const body = await text(request);
    const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
    const expected = `v1,${createHmac('sha256', KEY).update(signed).digest('base64')}`;
    const isSigned = headers['webhook-signature']?.split(' ').includes(expected);
    receivers.hooks.push({ ...JSON.parse(body), id: headers['webhook-id'], isSigned, url, body });
    receivers.answerHook(response);
  });

  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _, done) =>
      password === SMTP_PASSWORD ? done(null, { user: username }) : done(new Error('Wrong password')),
    onRcptTo: ({ address }, _, done) => {
      const responseCode = receivers.refuseMail(address);
      done(responseCode && Object.assign(new Error('Not now, or not here'), { responseCode }));
    },
    onData: async (stream, { envelope }, done) => {
      const raw = (await buffer(stream)).toString('latin1');
      receivers.mails.push({ to: envelope.rcptTo.map(({ address }) => address), ...parseMail(raw) });
      done();
    },
  }).on('error', () => undefined);

  await Promise.all([listening(http), listening(smtp)]);
  return Object.assign(receivers, {
    env: {
      SOUTIEN_WEBHOOK_URL: `http://127.0.0.1:${http.address().port}/hooks/private-path`,
      SOUTIEN_WEBHOOK_SECRET: SECRET,
      SOUTIEN_SMTP_URL: `smtp://fonds:${encodeURIComponent(SMTP_PASSWORD)}@127.0.0.1:${smtp.server.address().port}`,
      SOUTIEN_MAIL_FROM: 'fonds@soutien.example',
      SOUTIEN_ALERT_EMAIL: 'gestion@soutien.example',
      SOUTIEN_DELIVERY_INTERVAL_MS: '100',
      SOUTIEN_DELIVERY_RETRY_SECONDS: '0.05,0.1',
    },
    /** What has come since the last call. */
    take: () => ({ hooks: receivers.hooks.splice(0), mails: receivers.mails.splice(0) }),
    close() {
      http.closeAllConnections();
      return Promise.all([http, smtp].map((server) => new Promise((resolve) => server.close(resolve))));
    },
  });
}

/** Resolves once the outbox has read the whole log and no delivery is pending. */
export async function allSent(app) {
  const query = `SELECT 1 FROM outbox WHERE position = (SELECT max(position) FROM events)
    AND NOT EXISTS (SELECT FROM deliveries WHERE status = 'pending')`;
  while ((await app.query(query)).length === 0) await sleep(25);
}

function parseMail(raw) {
  const top = parsePart(raw);
  const boundary = /boundary="(.+?)"/.exec(top.header('content-type'))?.[1];
  const [body, attachment] = boundary ? raw.split(`\r\n--${boundary}`).slice(1, -1).map(parsePart) : [top];
  return {
    subject: top.header('subject'),
    messageId: top.header('message-id'),
    text: body.content.toString(),
    fileName: attachment && /filename="?([^"]+)/.exec(attachment.header('content-disposition'))[1],
    pdf: attachment?.content,
  };
}

function parsePart(part) {
  const split = part.indexOf('\r\n\r\n');
  const [head, body] = [part.slice(0, split).replace(/\r\n\s+/g, ' '), part.slice(split + 4)];
  const header = (name) => new RegExp(`^${name}: (.*)$`, 'im').exec(head)?.[1];
  const unquoted = () =>
    body.replaceAll('=\r\n', '').replace(/=([\dA-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  const encoding = header('content-transfer-encoding');
  const bytes = encoding === 'quoted-printable' ? unquoted() : body;
  return { header, content: Buffer.from(bytes, encoding === 'base64' ? 'base64' : 'latin1') };
}
