import { Injectable } from '@nestjs/common';
import type { SendMailOptions } from 'nodemailer';
import { Documents, PDF_TYPE } from '../../documents/documents.js';
import { callNotice, surchargeReminder } from '../../documents/rules/call-letters.js';
import { groupBy } from '../../kernel/collections.js';
import { messageOf } from '../../kernel/refusal.js';
import { NoticeSettings } from '../notices.settings.js';
import { backOfficeMail, collectorMail } from '../rules/mail-texts.js';
import type { News } from '../rules/news.js';
import { Channel, SendFailure, type Notice } from './channel.js';

const LOOPBACK: readonly string[] = ['localhost', '127.0.0.1', '::1'];

@Injectable()
export class EmailChannel extends Channel {
  readonly name = 'email';
  readonly isConfigured: boolean;

  constructor(
    private readonly settings: NoticeSettings,
    private readonly documents: Documents,
  ) {
    super();
    this.isConfigured = settings.mail !== undefined;
  }

  /** Alerts of one kind and day share a mail: one month end can find thousands of undue sums. */
  bundle(news: readonly News[]): News[][] {
    const hasBackOffice = Boolean(this.settings.mail?.backOffice.length);
    const addressed = news.filter(({ type }) => hasBackOffice || type.startsWith('collector.'));
    const keyOf = ({ type, data, date, position }: News): string | number =>
      type === 'alert.opened.v1' ? `${data.kind} ${date}` : position;
    return [...groupBy(addressed, keyOf).values()];
  }

  recipientOf({ file }: Notice): string | undefined {
    return file ? file.debtor.email : this.settings.mail?.backOffice.join(', ');
  }

  async send(notice: Notice): Promise<void> {
    const { mail, timeoutMs } = this.settings;
    if (!mail) throw new RangeError('No mail server is configured');
    const to = this.recipientOf(notice);
    if (!to) {
      const who = notice.file ? `Collector ${notice.file.debtor.id}` : 'The back office';
      throw new SendFailure(`${who} has no email address.`, { isFinal: true });
    }
    const message: SendMailOptions = {
      ...(await this.compose(notice)),
      from: { name: this.documents.letterhead[0] ?? '', address: mail.from },
      to,
      messageId: `<${notice.id}@${mail.from.split('@').at(-1) ?? ''}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    };
    const { createTransport } = await import('nodemailer');
    const transport = createTransport(transportOptions(mail.url, timeoutMs));
    try {
      await transport.sendMail(message);
    } catch (error) {
      // A refused sign-in is the configuration's fault and passes once that is mended.
      const { responseCode = 0, code } = error as { responseCode?: number; code?: string };
      throw new SendFailure(messageOf(error), { isFinal: responseCode >= 550 && code !== 'EAUTH' });
    } finally {
      transport.close();
    }
  }

  private async compose({ news, file, knownAt }: Notice): Promise<SendMailOptions> {
    if (!file) return backOfficeMail(news);
    const isReminder = news[0].type === 'collector.surcharged.v1';
    const { fileName, content } = await this.documents.print(
      (isReminder ? surchargeReminder : callNotice)(file),
      knownAt,
    );
    return {
      ...collectorMail(file, isReminder, this.documents.letterhead),
      attachments: [{ filename: fileName, content, contentType: PDF_TYPE }],
    };
  }
}

function transportOptions({ protocol, hostname, port, username, password }: URL, timeoutMs: number): object {
  const host = hostname.replace(/^\[|\]$/g, '');
  const secure = protocol === 'smtps:';
  const auth = username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : undefined;
  return {
    host,
    port: Number(port) || (secure ? 465 : 587),
    secure,
    auth,
    // A password never crosses a network in clear.
    requireTLS: auth !== undefined && !LOOPBACK.includes(host),
    connectionTimeout: timeoutMs,
    greetingTimeout: timeoutMs,
    socketTimeout: timeoutMs,
    dnsTimeout: timeoutMs,
  };
}
