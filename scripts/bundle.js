import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { changedAt, filesIn, inProject } from './project.js';

// As deep as a folder of dist/src, so that its paths to the migrations and the console hold.
const OUTPUT = 'dist/bundle/command';
const ENTRIES = { main: 'dist/src/cli/main.js', 'watchdog-main': 'dist/src/database/embedded/watchdog-main.js' };

/** What every command loads, but for TypeORM, which Nest would load a second time from its folder. */
const BUILT_IN = /^(@nestjs\/.*|bullmq|commander|decimal\.js|ioredis|reflect-metadata|rxjs|zod)$/;

/** Node takes two seconds to load the command as some three thousand modules, so they are joined. */
export async function bundleCommandIfNeeded() {
  const bundled = changedAt(`${OUTPUT}/main.js`);
  const sources = [...filesIn('dist/src'), 'package-lock.json', 'scripts/bundle.js'];
  if (sources.every((file) => changedAt(file) < bundled)) return;

  const { build } = await import('rolldown');
  const { dependencies } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
  const external = [...Object.keys(dependencies).filter((name) => !BUILT_IN.test(name)), 'swagger-ui-dist'];
  const draft = inProject(`${OUTPUT}.${process.pid}`);
  const { output } = await build({
    cwd: inProject(),
    input: ENTRIES,
    platform: 'node',
    external: (id) => external.some((name) => id === name || id.startsWith(`${name}/`)),
    // Nest names optional packages that are not installed, and decorator metadata names types.
    checks: { unresolvedImport: false, importIsUndefined: false },
    output: { dir: draft, format: 'esm', keepNames: true, comments: { jsdoc: false } },
  });
  writeFileSync(join(draft, 'LICENSES.txt'), licencesOf(output.flatMap(({ moduleIds = [] }) => moduleIds)));
  rmSync(inProject(OUTPUT), { recursive: true, force: true });
  renameSync(draft, inProject(OUTPUT));
}

function licencesOf(modules) {
  const packages = new Set(modules.flatMap((id) => /^\/.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id) ?? []));
  const notices = [...packages].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(folder, file)))].join('\n\n');
  });
  return notices.join('\n\n\n');
}
