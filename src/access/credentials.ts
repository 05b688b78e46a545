import { Injectable } from '@nestjs/common';
import type { Caller } from '../book/caller.js';
import { Oidc } from './oidc.js';
import { TOKEN_PREFIX, Tokens } from './tokens.js';

/** Says who holds a bearer token, whether Soutien issued it or the identity provider did. */
@Injectable()
export class Credentials {
  constructor(
    private readonly tokens: Tokens,
    private readonly oidc: Oidc,
  ) {}

  identify(token: string): Promise<Caller> {
    return token.startsWith(TOKEN_PREFIX) ? this.tokens.identify(token) : this.oidc.identify(token);
  }
}
