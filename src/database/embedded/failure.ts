import { messageOf, Refusal } from '../../kernel/refusal.js';

/** Words any failure of the embedded server for an operator. */
export function unavailable(dataDir: string, cause: unknown): Refusal {
  return new Refusal(
    'database_unavailable',
    `The embedded database in ${dataDir} cannot be used: ${messageOf(cause).trim()}\n` +
      'Choose another folder with --data, or an external PostgreSQL with DATABASE_URL.',
    { kind: 'busy' },
  );
}

/** The `code` of a system error, or the SQLSTATE of a database one. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}
