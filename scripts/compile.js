import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { changedAt, filesIn, inProject } from './project.js';

const FOLDERS = JSON.parse(readFileSync(inProject('nest-cli.json'), 'utf8')).compilerOptions.builder.options.filenames;

const outputOf = (source) => `dist/${source.replace(/\.ts$/, '.js')}`;

/**
 * Brings the server in dist/ to what `nest build` would make, by compiling only the files that changed.
 * Nothing else is touched, so a program that is running from dist/ is not disturbed.
 */
export async function compileChanges() {
  const sources = FOLDERS.flatMap(filesIn).filter((file) => /(?<!\.d)\.ts$/.test(file));
  const outputs = new Set(sources.map(outputOf));
  for (const file of FOLDERS.flatMap((folder) => filesIn(`dist/${folder}`))) {
    if (/\.js(\.map)?$/.test(file) && !outputs.has(file.replace(/\.map$/, ''))) rmSync(inProject(file));
  }

  const configured = changedAt('.swcrc');
  const stale = sources.filter((source) => changedAt(outputOf(source)) <= Math.max(changedAt(source), configured));
  if (stale.length === 0) return;
  const { transformFile } = await import('@swc/core');
  await Promise.all(
    stale.map(async (source) => {
      const output = inProject(outputOf(source));
      const options = { configFile: inProject('.swcrc'), swcrc: false, outputPath: output };
      const { code, map } = await transformFile(inProject(source), options);
      writeWhole(`${output}.map`, map);
      writeWhole(output, `${code}\n//# sourceMappingURL=${basename(output)}.map`);
    }),
  );
}

function writeWhole(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, content);
  renameSync(`${file}.${process.pid}`, file);
}
