// Usage: summary.js JEST_RESULTS JEST_STATUS [FAILED_STEP...]
// Names all that went wrong and prints the totals. A skipped test counts as failed, and so does a failed step.
import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';

const [resultsFile, jestStatus, ...failedSteps] = process.argv.slice(2);
const suites = existsSync(resultsFile) ? JSON.parse(readFileSync(resultsFile, 'utf8')).testResults : [];
const passed = suites.flatMap((suite) => suite.assertionResults).filter((test) => test.status === 'passed').length;

const failures = suites.flatMap(({ name, status, assertionResults }) => {
  const file = relative('.', name);
  const tests = assertionResults.filter((test) => test.status !== 'passed');
  if (tests.length === 0 && status === 'failed') return [`failed: ${file}`];
  return tests.map((test) => `${test.status === 'failed' ? 'failed' : 'skipped'}: ${file}: ${test.fullName}`);
});
if (failures.length === 0 && (jestStatus !== '0' || passed === 0)) failures.push('failed: npm test');
failures.push(...failedSteps.map((step) => `failed: ${step}`));

console.log(['', ...failures, `${passed} passed, ${failures.length} failed`].join('\n'));
process.exitCode = failures.length === 0 ? 0 : 1;
