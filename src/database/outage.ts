/** SQL states of a lost connection or a server that is stopping or starting, and the errors of its socket. */
const OUTAGE_CODE = /^(08...|57P0[123]|53300|ECONNREFUSED|ECONNRESET|EPIPE)$/;
const OUTAGE_MESSAGE = /^Connection terminated|is not queryable|timeout exceeded when trying to connect/;

/** Whether the database or the queue could not be reached, as opposed to having refused a statement. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  return OUTAGE_CODE.test(code) || syscall === 'connect' || OUTAGE_MESSAGE.test(error.message);
}
