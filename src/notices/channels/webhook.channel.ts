import { Injectable } from '@nestjs/common';
import { Clock } from '../../kernel/clock.js';
import { messageOf } from '../../kernel/refusal.js';
import { VERSION } from '../../platform/version.js';
import { NoticeSettings } from '../notices.settings.js';
import type { News } from '../rules/news.js';
import { signedHeaders, webhookBody } from '../rules/webhook.js';
import { Channel, SendFailure, type Notice } from './channel.js';

const GONE = 410;
const LONGEST_WAIT_SECONDS = 86_400;

@Injectable()
export class WebhookChannel extends Channel {
  readonly name = 'webhook';
  readonly isConfigured: boolean;

  constructor(
    private readonly settings: NoticeSettings,
    private readonly clock: Clock,
  ) {
    super();
    this.isConfigured = settings.webhook !== undefined;
  }

  bundle(news: readonly News[]): News[][] {
    return news.map((event) => [event]);
  }

  /** The path of a webhook is often a secret. */
  recipientOf(): string | undefined {
    return this.settings.webhook?.url.origin;
  }

  async send({ id, news: [event] }: Notice): Promise<void> {
    const { status, ok, headers } = await this.post(id, webhookBody(event));
    if (ok) return;
    const isRedirect = status >= 300 && status < 400;
    const wait = /^\d+$/.exec(headers.get('retry-after') ?? '')?.[0];
    throw new SendFailure(`The receiver answered ${status}${isRedirect ? ', and redirects are not followed' : ''}.`, {
      isFinal: status === GONE,
      waitSeconds: Math.min(Number(wait ?? 0), LONGEST_WAIT_SECONDS),
    });
  }

  private async post(id: string, body: string): Promise<Response> {
    const { webhook, timeoutMs } = this.settings;
    if (!webhook) throw new RangeError('No webhook is configured');
    const signature = signedHeaders(id, this.clock.now(), body, webhook.keys);
    const headers = { 'content-type': 'application/json', 'user-agent': `Soutien/${VERSION}`, ...signature };
    const signal = AbortSignal.timeout(timeoutMs);
    const response = await fetch(webhook.url, { method: 'POST', headers, body, redirect: 'manual', signal }).catch(
      (error: unknown) => {
        const why = signal.aborted ? ` within ${timeoutMs} ms` : `: ${messageOf((error as Error).cause ?? error)}`;
        throw new SendFailure(`The receiver did not answer${why}.`, {});
      },
    );
    // Only the status counts: a body may be endless.
    await response.body?.cancel().catch(() => undefined);
    return response;
  }
}
