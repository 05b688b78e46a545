import { timeStep, type StepName } from './steps.js';

// One step in a process of its own, so that its peak memory is its own.
const [url = '', name, argument] = process.argv.slice(2);
console.log(JSON.stringify(await timeStep(url, name as StepName, argument)));
