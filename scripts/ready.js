// Makes a checkout ready to run, doing only what is out of date. It prints nothing on standard output.
import { bundleCommandIfNeeded } from './bundle.js';
import { compileChanges } from './compile.js';
import { bundleConsoleIfNeeded } from './console.js';
import { installIfNeeded } from './install.js';

installIfNeeded();
await compileChanges();
await bundleCommandIfNeeded();
bundleConsoleIfNeeded();
