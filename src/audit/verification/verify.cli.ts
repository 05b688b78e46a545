import { Option, type Command } from 'commander';
import { STAFF } from '../../book/caller.js';
import type { Cli, CliPlugin } from '../../cli/cli.js';
import { decisionChecks } from '../../cli/decision-checks.js';
import { textTable } from '../../kernel/text.js';
import { readPublicKey, readSealFile } from '../seals/seal-files.js';
import { withAppAs } from '../with-app-as.js';
import { BrokenLog } from './finding.js';
import type { OnProgress } from './inspect-log.js';
import { counted, type CheckName, type Verification } from './inspector.js';
import { Verifier } from './verifier.js';
import { verifyFile, type VerificationRequest } from './verify-file.js';

export interface EvidenceOptions {
  readonly seal?: string[];
  readonly publicKey?: string[];
}

const LABELS: Readonly<Record<CheckName, string>> = {
  chain: 'chain',
  seals: 'seals',
  decisions: 'decisions',
  readModels: 'read models',
  replica: 'second copy',
};

export const verifyCommands: CliPlugin = (cli) => {
  evidenceOptions(cli.program.command('verify'))
    .description('check the chain, seals, decisions, read models and second copy; name the first wrong event')
    .argument('[file]', 'an export to check instead of the book; needs no database')
    .option('--chain-only', 'check the chain and the seals, and nothing else')
    .addOption(new Option('--format <format>', 'table by default').choices(['table', 'json']))
    .addHelpText('after', '\nExample:\n  soutien verify backup.jsonl --seal seal-2023.json seal-2024.json')
    .action(async (file: string | undefined, options: EvidenceOptions & { chainOnly?: boolean; format?: string }) => {
      const request = { ...(await readEvidence(options)), chainOnly: options.chainOnly };
      const onProgress = showProgress(cli, 'verified');
      const verification = await (file === undefined
        ? withAppAs(cli, STAFF, (app) => app.get(Verifier).verify(request, onProgress))
        : verifyFile(file, decisionChecks, request, onProgress));
      await cli.print(
        options.format === 'json' ? `${JSON.stringify(verification, undefined, 2)}\n` : describe(verification),
      );
      if (verification.finding) throw new BrokenLog(verification.finding);
    });
};

export function evidenceOptions(command: Command): Command {
  return command
    .option('--seal <file...>', 'kept seals that the history must match')
    .option('--public-key <key|file...>', 'every seal must be signed by one of these keys');
}

export async function readEvidence({ seal = [], publicKey = [] }: EvidenceOptions): Promise<VerificationRequest> {
  return {
    seals: await Promise.all(seal.map(readSealFile)),
    publicKeys: await Promise.all(publicKey.map(readPublicKey)),
  };
}

export function showProgress(cli: Cli, done: string): OnProgress {
  return (position) => {
    cli.progress().update(`${counted(position, 'event')} ${done}`);
  };
}

function describe({ ok, position, hash, checks }: Verification): string {
  const rows = checks.map(({ check, status, detail }) => [LABELS[check], status, detail]);
  const table = textTable([{ header: 'check' }, { header: 'status' }, { header: 'detail' }], rows);
  if (!ok) return table;
  return `${table}\n${position > 0 ? `Verified up to event ${position}, hash ${hash}.` : 'The log holds no event.'}\n`;
}
