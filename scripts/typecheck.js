// Checks the types of the server and of the console. Tests are not typed.
import { existsSync } from 'node:fs';
import { inProject, step } from './project.js';

for (const project of ['tsconfig.json', 'console/tsconfig.json'].filter((file) => existsSync(inProject(file)))) {
  step(inProject('node_modules/.bin/tsc'), ['--project', project, '--noEmit']);
}
