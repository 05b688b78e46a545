import { Global, Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessController } from './access.controller.js';
import { AccessGuard } from './access.guard.js';
import { Authenticator } from './authenticator.js';
import { CommandLineCallers } from './command-line-callers.js';
import { Credentials } from './credentials.js';
import { Oidc } from './oidc.js';
import { Proxies } from './proxies.js';
import { RolePolicy } from './role.policy.js';
import { SideWrites } from './side-writes.js';
import { Tokens } from './tokens.js';

const exported = [Tokens, Authenticator, CommandLineCallers, Proxies, SideWrites];

@Global()
@Module({
  controllers: [AccessController],
  providers: [...exported, Oidc, Credentials, RolePolicy, { provide: APP_GUARD, useClass: AccessGuard }],
  exports: exported,
})
export class AccessModule {}
