import { Injectable } from '@nestjs/common';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Book, type Submission } from '../book/book.js';
import { forbidden, isParty, keyOwner, type Caller } from '../book/caller.js';
import { FactKinds, RECORDED, type Admission, type FactKind, type Outcome } from '../book/fact-kind.js';
import { once } from '../book/idempotency.js';
import { RecordFacts, type RecordedFacts } from '../book/record-facts.js';
import { EventLog } from '../event-log/event-log.js';
import type { Transaction } from '../event-log/transaction.js';
import { parse, Refusal } from '../kernel/refusal.js';
import { Extensions } from '../platform/extensions.js';
import { FileFormat } from './file-format.js';
import { Findings } from './findings.js';
import { formatTable } from './format-table.js';
import { checkMapping } from './headers/check-mapping.js';
import type { ImportProgress, ImportSummary, KindCount } from './import-summary.js';
import { badFile } from './limits.js';
import { listFiles, type ListedFile } from './list-files.js';
import { openTables, type InputFile, type OpenedFile } from './open-tables.js';
import { readOptionsSchema, type ReadOptions } from './read-options.js';
import type { Entry } from './row-spool.js';
import { Staging } from './staging.js';
import type { OutputTable } from './write-table.js';

const BATCH_ROWS = 4000;

export interface ImportOptions extends ReadOptions {
  readonly onProgress?: (progress: ImportProgress) => void;
}

/** An import of which nothing was written. `problems` lists every cause. */
export class ImportRefusal extends Refusal {
  readonly summary: ImportSummary;
  readonly rejectedRows: () => OutputTable;

  constructor(findings: Findings, summary: ImportSummary) {
    super('import_refused', `${findings.verdict()}. Nothing was imported.`, { problems: findings.problems() });
    this.summary = {
      ...summary,
      status: 'refused',
      kinds: [],
      events: 0,
      approvalIds: [],
      warnings: findings.warnings,
    };
    this.rejectedRows = () => findings.rejectedTable();
  }
}

/** The state of one import. */
interface Run {
  readonly caller: Caller;
  readonly options: ReadOptions;
  readonly findings: Findings;
  readonly staging: Staging;
  readonly summary: ImportSummary;
  readonly onProgress: (progress: ImportProgress) => void;
}

/** Loads files into the book, all or nothing. They are read and checked first, so the log's lock is held only to write. */
@Injectable()
export class Importer {
  constructor(
    private readonly log: EventLog,
    private readonly book: Book,
    private readonly kinds: FactKinds,
    private readonly extensions: Extensions,
  ) {}

  /** Takes files and folders. Throws one `ImportRefusal` that lists every bad row. */
  async import(
    paths: readonly (string | InputFile)[],
    { caller, dryRun = false, idempotencyKey, cause = 'import' }: Submission,
    { onProgress = () => undefined, ...given }: ImportOptions = {},
  ): Promise<ImportSummary> {
    const options = this.check(given, caller);
    const findings = new Findings();
    const staging = new Staging(findings, onProgress);
    const { files, skipped } = await listFiles(paths, this.extensions.all(FileFormat), findings);
    if (files.length === 0 && findings.clean) throw new Refusal('no_files', 'There is no file to import there.');
    const summary: ImportSummary = {
      status: 'unchanged',
      dryRun,
      tables: staging.previews,
      skipped,
      kinds: [],
      events: 0,
      approvalIds: [],
      warnings: [],
    };
    const run: Run = { caller, options, findings, staging, summary, onProgress };
    try {
      for (const file of files) if (!findings.full) await this.stage(file, run);
      if (findings.unreadable || findings.full) throw new ImportRefusal(findings, summary);
      onProgress({ phase: 'waiting', done: 0, total: staging.size });
      const request = { cause, options, tables: staging.previews };
      return await this.log.write({ actor: caller.name, cause, dryRun, patient: true }, (tx) =>
        once(tx, { actor: keyOwner(caller), key: dryRun ? undefined : idempotencyKey, request }, () =>
          this.record(tx, run),
        ),
      );
    } finally {
      await staging.close();
    }
  }

  /** Refuses options that no file could satisfy. */
  check(given: ReadOptions, caller: Caller): ReadOptions {
    const options = parse(readOptionsSchema, given);
    if (options.kind !== undefined) mustSubmit(caller, this.kinds.get(options.kind));
    checkMapping(options.map, this.kinds.all());
    return options;
  }

  private async stage(file: ListedFile, { caller, options, findings, staging, summary }: Run): Promise<void> {
    await findings.about(file.name, async () => {
      const { tables, skipped } = await this.open(file, options);
      summary.skipped.push(...skipped.map(({ sheet, reason }) => ({ file: `${file.name} [${sheet}]`, reason })));
      if (tables.length === 0) findings.warn(file.name, 'The file has no rows.');
      for (const table of tables) {
        const kind = this.kinds.get(table.kind.name);
        mustSubmit(caller, kind);
        await staging.add(file.name, table, kind, tables.length);
      }
    });
  }

  private async open(file: ListedFile, options: ReadOptions): Promise<OpenedFile> {
    const { format } = file;
    if (!format) {
      return openTables(file, options.kind === undefined ? this.kinds.all() : [this.kinds.get(options.kind)], options);
    }
    if (options.kind !== undefined && options.kind !== format.kind) {
      throw badFile('wrong_kind', `A ${format.name} file holds ${format.kind}, not ${options.kind}. Leave out --kind.`);
    }
    return { tables: [formatTable(file.path, format, this.kinds.get(format.kind))], skipped: [] };
  }

  /** Goes on after a bad row, and even if some could not be read, so that one refusal tells everything. */
  private async record(tx: Transaction, run: Run): Promise<ImportSummary> {
    const { caller, findings, staging, summary, onProgress } = run;
    const start = tx.head.position;
    let done = 0;
    for (const kind of this.kinds.all()) {
      const spool = staging.spools.get(kind);
      if (!spool) continue;
      const count: KindCount = { kind: kind.name, recorded: 0, unchanged: 0, awaitingApproval: 0 };
      summary.kinds.push(count);
      for await (const batch of spool.batches(BATCH_ROWS)) {
        const command = new RecordFacts({ kind: kind.name, rows: batch.map(([, , row]) => row) }, tx, caller);
        const { result, approvalId, warnings = [] } = await this.book.dispatch<RecordedFacts>(command);
        for (const warning of warnings) findings.warn(kind.name, warning);
        const held = approvalId !== undefined;
        if (held) summary.approvalIds.push(approvalId);
        for (const [index, entry] of batch.entries()) {
          // A policy that holds a batch may say nothing of its rows.
          const status = judge(entry, held && !result ? RECORDED : result?.[index], kind.name, run);
          if (status) count[held && status === 'recorded' ? 'awaitingApproval' : status]++;
        }
        if (findings.full) throw new ImportRefusal(findings, summary);
        onProgress({ phase: 'recording', subject: kind.name, done: (done += batch.length), total: staging.size });
        await nextTurn();
      }
    }
    if (!findings.clean) throw new ImportRefusal(findings, summary);
    const events = tx.head.position - start;
    const status = summary.approvalIds.length > 0 ? 'awaiting_approval' : events > 0 ? 'recorded' : 'unchanged';
    return { ...summary, status, events, warnings: findings.warnings };
  }
}

function mustSubmit(caller: Caller, kind: FactKind): void {
  if (isParty(caller) && kind.submittedBy !== caller.role)
    throw forbidden(`A ${caller.role} may not submit ${kind.name}.`);
}

/** Notes a row's refusal or warning, and gives its status if it was admitted. */
function judge(entry: Entry, outcome: Outcome | undefined, kind: string, run: Run): Admission['status'] | undefined {
  const { findings, staging } = run;
  const [, , row, number, line] = entry;
  const source = staging.sources[number];
  if (!outcome || !source) throw new Error(`A row of ${kind} was given no outcome`);
  if (!(outcome instanceof Refusal)) {
    if (outcome.warning) findings.warn(`${source.name}, line ${line}`, outcome.warning);
    return outcome.status;
  }
  // The declarations of a loan whose own row is refused have nothing wrong with them.
  if (outcome.code.startsWith('unknown_') && findings.wasRejected(row[outcome.field ?? ''])) return undefined;
  const problems = outcome.problems.length > 0 ? outcome.problems : [outcome.toProblem()];
  findings.reject(source, { line, values: row, problems });
  findings.rememberAsRejected(kind, row);
  return undefined;
}
