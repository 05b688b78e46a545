import type { CallFile } from '../../documents/rules/call-letters.js';
import type { Delivery } from '../delivery.schemas.js';
import type { News } from '../rules/news.js';

/** What is still true of a delivery when its turn comes. */
export interface Notice {
  readonly id: string;
  readonly news: readonly [News, ...News[]];
  /** For a call or a surcharge. */
  readonly file?: CallFile;
  /** The position of the log at which it was read. */
  readonly knownAt: number;
}

/** A failure that says something of the next attempt. Any other error is tried again on schedule. */
export class SendFailure extends Error {
  constructor(
    message: string,
    readonly advice: { readonly isFinal?: boolean; readonly waitSeconds?: number },
  ) {
    super(message);
  }
}

export abstract class Channel {
  abstract readonly name: Delivery['channel'];
  abstract readonly isConfigured: boolean;

  /** Splits news into the messages that this channel would send. */
  abstract bundle(news: readonly News[]): News[][];

  /** It is stored and shown, so it holds no secret. */
  abstract recipientOf(notice: Notice): string | undefined;

  abstract send(notice: Notice): Promise<void>;
}
