import { changedAt, filesIn, inProject, step } from './project.js';

/** Bundles the console into dist/console, unless the bundle is newer than all that it is made from. */
export function bundleConsoleIfNeeded() {
  const sources = filesIn('console');
  const bundled = changedAt('dist/console/index.html');
  if (sources.length === 0 || [...sources, 'package-lock.json'].every((file) => changedAt(file) < bundled)) return;
  console.error('Building the console...');
  const output = ['--outDir', inProject('dist/console'), '--emptyOutDir'];
  step(inProject('node_modules/.bin/vite'), ['build', 'console', ...output, '--logLevel', 'warn'], {
    NODE_ENV: 'production',
  });
}
