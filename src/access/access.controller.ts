import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { Submission } from '../book/book.js';
import { APPROVERS, ROLES, type Caller } from '../book/caller.js';
import { receiptSchema, type Receipt } from '../book/receipt.js';
import { pageFields, pageSchema, type Page } from '../http/paging.js';
import { CurrentCaller, Reads, Submitted, Writes } from '../http/routes.js';
import { idField } from '../kernel/fields.js';
import { SideWrites } from './side-writes.js';
import {
  identitySchema,
  issuedTokenSchema,
  newTokenSchema,
  tokenSchema,
  type Identity,
  type NewToken,
  type Token,
} from './token.schemas.js';
import { Tokens } from './tokens.js';

const pageQuerySchema = z.strictObject(pageFields);

const SHOWN_ONCE = 'The secret was in the first answer only. If it is lost, revoke this token and create another.';
const LINKED = 'You see this secret, so it cannot approve your requests, nor those of other tokens that you issued.';

@ApiTags('Access')
@Controller('v1')
export class AccessController {
  constructor(
    private readonly tokens: Tokens,
    private readonly writes: SideWrites,
  ) {}

  @Get('me')
  @Reads('Who the token stands for', ROLES, identitySchema)
  me(@CurrentCaller() { name, role, party }: Caller): Identity {
    return { name, role, party };
  }

  @Get('tokens')
  @Reads('The tokens, without their secrets', ['admin', 'auditor'], pageSchema(tokenSchema))
  listTokens(@Query({ schema: pageQuerySchema }) query: z.infer<typeof pageQuerySchema>): Promise<Page<Token>> {
    return this.tokens.list(query);
  }

  @Post('tokens')
  @Writes('Create a token', ['admin'], receiptSchema.extend({ result: issuedTokenSchema }))
  async createToken(
    @Body({ schema: newTokenSchema }) input: NewToken,
    @Submitted() submission: Submission,
  ): Promise<Receipt> {
    const created: { token?: string } = {};
    const receipt = await this.writes.submit({ cause: 'create-token', input }, submission, async (sql) => {
      const { token, ...result } = await this.tokens.create(input, submission.caller, sql);
      created.token = token;
      return { result, changed: true, warnings: APPROVERS.includes(input.role) ? [LINKED] : [] };
    });
    if (receipt.dryRun) return receipt;
    return created.token
      ? { ...receipt, result: { ...receipt.result, ...created } }
      : { ...receipt, warnings: [...receipt.warnings, SHOWN_ONCE] };
  }

  @Post('tokens/:id/revoke')
  @Writes('Revoke a token, at once', ['admin'], receiptSchema.extend({ result: tokenSchema }))
  revokeToken(@Param('id', { schema: idField }) id: string, @Submitted() submission: Submission): Promise<Receipt> {
    return this.writes.submit({ cause: 'revoke-token', input: id }, submission, async (sql) => {
      const { token, changed } = await this.tokens.revoke(id, submission.caller, sql);
      return { result: token, changed };
    });
  }
}
