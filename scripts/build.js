// Builds everything afresh.
import { bundleCommandIfNeeded } from './bundle.js';
import { bundleConsoleIfNeeded } from './console.js';
import { installIfNeeded } from './install.js';
import { inProject, step } from './project.js';

installIfNeeded();
step(inProject('node_modules/.bin/nest'), ['build']);
await bundleCommandIfNeeded();
bundleConsoleIfNeeded();
