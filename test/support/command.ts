import { spawn } from 'node:child_process';
import { join } from 'node:path';

const BIN = join(__dirname, '../../bin/soutien.js');

/** Starts the built `soutien`. `ended` gives its status and output; `printed` waits for a pattern on its output. */
export function startCommand(args, { env = {}, input, cwd } = {}) {
  const { DATABASE_URL, REDIS_URL, KURRENTDB_URL, SOUTIEN_DATA, ...inherited } = process.env;
  const child = spawn(process.execPath, [BIN, ...args], { env: { ...inherited, ...env }, cwd });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => undefined).end(input);
  const ended = new Promise((resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...output })));

  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => pattern.test(output.stdout) && resolve(pattern.exec(output.stdout));
      child.stdout.on('data', look);
      look();
      void ended.then(() => reject(new Error(`soutien ended before printing ${pattern}:\n${output.stderr}`)));
    });
  return { child, ended, printed };
}

/** Runs the built `soutien` to its end. */
export const soutien = (args, options) => startCommand(args, options).ended;
