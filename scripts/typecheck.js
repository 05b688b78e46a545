// Checks the types of the server and of the console. Tests are not typed.
import { writeApiTypesIfNeeded } from './api-types.js';
import { inProject, step } from './project.js';

await writeApiTypesIfNeeded();
for (const project of ['tsconfig.json', 'console/tsconfig.json']) {
  step(inProject('node_modules/.bin/tsc'), ['--project', project, '--noEmit']);
}
