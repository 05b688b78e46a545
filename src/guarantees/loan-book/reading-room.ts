import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { forbidden, OPERATORS, ownParty, STAFF, type Caller, type Role } from '../../book/caller.js';
import { Database } from '../../database/database.js';
import { resolveViewpoint, viewpointQuerySchema, type ViewpointQuery } from '../../event-log/viewpoint.js';
import { pageFields, pageOf, type Page } from '../../http/paging.js';
import { Clock } from '../../kernel/clock.js';
import { idField, textField } from '../../kernel/fields.js';
import type { Reading } from './loan-store.js';

export const READERS: readonly Role[] = [...STAFF, 'lender'];
export const SUBMITTERS: readonly Role[] = [...OPERATORS, 'lender'];

export const listQuerySchema = viewpointQuerySchema.extend({
  lenderId: idField.optional().describe("Only this lender's"),
  cursor: textField(500).optional().describe('The nextCursor of the page before'),
  limit: pageFields.limit,
});
export type ListQuery = z.infer<typeof listQuerySchema>;

/** The lender to which a read is restricted. A lender that names another is refused, whether or not it exists. */
function lenderInView(caller: Caller, asked: string | undefined): string | undefined {
  const own = ownParty(caller, 'lender');
  if (own !== undefined && asked !== undefined && asked !== own) throw forbidden('A lender may read only its own.');
  return own ?? asked;
}

/** Takes a page from items that come in the cursor's order, and reads no further. */
export async function firstPage<Item>(
  items: AsyncIterable<Item>,
  limit: number,
  cursorOf: (item: Item) => string,
  keep: (item: Item) => boolean = () => true,
): Promise<Page<Item>> {
  const rows: Item[] = [];
  for await (const item of items) if (keep(item) && rows.push(item) > limit) break;
  return pageOf(rows, limit, cursorOf);
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Opens the books for a route, at a fixed position of the log. Without `asOf`, they stand as of today. */
@Injectable()
export class ReadingRoom {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** The reading, and the lender to which it is restricted. */
  async open(
    caller: Caller,
    query: ViewpointQuery,
    asked: string | undefined,
  ): Promise<{ reading: Reading; lenderId: string | undefined }> {
    const lenderId = lenderInView(caller, asked);
    const { asOf = this.clock.today(), knownAt } = await resolveViewpoint(this.database, query);
    return { reading: { sql: this.database, asOf, knownAt }, lenderId };
  }
}
