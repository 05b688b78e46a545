import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { maySee, requireRole, STAFF, type Caller } from '../book/caller.js';
import { readCollectors } from '../collectors/collectors.js';
import { Database } from '../database/database.js';
import type { Sql } from '../database/sql.js';
import type { Viewpoint } from '../event-log/reading.js';
import { resolveViewpoint, type ViewpointQuery } from '../event-log/viewpoint.js';
import { END_OF_TIME } from '../kernel/dates.js';
import { textField } from '../kernel/fields.js';
import { notFound } from '../kernel/refusal.js';
import { GetLoan, readLoanView } from '../loans/loan.queries.js';
import { readParameters } from '../parameters/parameters.aggregate.js';
import { Config } from '../platform/config.js';
import { readCallFile, type CallShareKey } from './call-file.js';
import { readCommitteeFigures } from './committee-file.js';
import { renderPdf } from './pdf/render.js';
import { callNotice, surchargeReminder, type CallFile } from './rules/call-letters.js';
import { committeeReport } from './rules/committee-report.js';
import { HALF_YEAR, halfYear } from './rules/half-year.js';
import { householdSchedule } from './rules/household-schedule.js';
import type { Paper } from './rules/paper.js';

export const PDF_TYPE = 'application/pdf';

export const halfYearField: z.ZodString = z.string().regex(HALF_YEAR, 'must be a half-year such as 2004-H1');

export interface Pdf {
  readonly fileName: string;
  readonly content: Buffer;
}

const settingsSchema = z.object({
  SOUTIEN_LETTERHEAD: textField(500).default('Fonds de soutien|Sécurisation des prêts d’accession sociale'),
});

/** The documents, in French. They are never stored: the same viewpoint gives the same one again. */
@Injectable()
export class Documents {
  readonly letterhead: readonly string[];

  constructor(
    private readonly database: Database,
    config: Config,
  ) {
    const lines = config.settings(settingsSchema).SOUTIEN_LETTERHEAD.split('|');
    this.letterhead = lines.map((line) => line.trim());
  }

  callNotice(key: CallShareKey, query: ViewpointQuery, caller: Caller): Promise<Pdf> {
    return this.draw(query, async (sql, viewpoint) => callNotice(await ownCallFile(sql, key, viewpoint, caller)));
  }

  surchargeReminder(key: CallShareKey, query: ViewpointQuery, caller: Caller): Promise<Pdf> {
    return this.draw(query, async (sql, viewpoint) =>
      surchargeReminder(await ownCallFile(sql, key, viewpoint, caller)),
    );
  }

  schedule(loanId: string, query: ViewpointQuery, caller: Caller): Promise<Pdf> {
    return this.draw(query, async (sql, viewpoint) => {
      const loan = await readLoanView(sql, new GetLoan(loanId, query, caller));
      return householdSchedule(loan, (await readParameters(sql, viewpoint)).on(loan.contractDate));
    });
  }

  committeeReport(half: string, query: ViewpointQuery, caller: Caller): Promise<Pdf> {
    requireRole(caller, STAFF);
    return this.draw(query, async (sql, viewpoint) =>
      committeeReport(await readCommitteeFigures(sql, halfYear(half), viewpoint)),
    );
  }

  async print(paper: Paper, knownAt: number): Promise<Pdf> {
    const content = await renderPdf(paper, { letterhead: this.letterhead, knownAt });
    return { fileName: `${paper.fileName.replace(/[^\w.-]/g, '_')}.pdf`, content };
  }

  private async draw(query: ViewpointQuery, write: (sql: Sql, viewpoint: Viewpoint) => Promise<Paper>): Promise<Pdf> {
    const { paper, knownAt } = await this.database.snapshot(async (sql) => {
      const viewpoint = await resolveViewpoint(sql, query);
      return { ...viewpoint, paper: await write(sql, viewpoint) };
    });
    return this.print(paper, knownAt);
  }
}

/** A collector has its own calls and those that it has taken over. To any other they do not exist. */
async function ownCallFile(sql: Sql, key: CallShareKey, viewpoint: Viewpoint, caller: Caller): Promise<CallFile> {
  const { callId, collectorId } = key;
  const isAllowed =
    maySee(caller, 'collector', collectorId) ||
    maySee(caller, 'collector', (await readCollectors(sql)).mergers.holderOf(collectorId, END_OF_TIME));
  const file = isAllowed ? await readCallFile(sql, key, viewpoint) : undefined;
  if (!file) throw notFound('call', `${callId} on ${collectorId}`);
  return file;
}
