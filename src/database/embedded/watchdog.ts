import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/**
 * Leaves a shell waiting on a pipe from this process. If the process ends without dismissing it, even by SIGKILL, the
 * pipe closes and the shell runs `watchdog-main`, so that no server is left running for nobody.
 */
export function postWatchdog(dataDir: string): () => void {
  const main = fileURLToPath(new URL('watchdog-main.js', import.meta.url));
  const shell = spawn(
    '/bin/sh',
    ['-c', 'read -r _ || exec "$@"', 'soutien-watchdog', process.execPath, main, dataDir],
    {
      cwd: '/',
      env: {},
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    },
  );
  // Without a watchdog, the server is stopped by the next process that uses it.
  shell.on('error', () => undefined).unref();
  shell.stdin.on('error', () => undefined);
  return () => shell.stdin.end('\n');
}
