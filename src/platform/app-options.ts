/** A failure to start is thrown to the caller, which words it, instead of being logged by Nest before it aborts. */
export const THROW_QUIETLY = { logger: false, abortOnError: false } as const;
