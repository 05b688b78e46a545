import { capitalChecks } from '../capital/capital.checks.js';
import { DecisionChecks } from '../event-log/decision-check.js';
import { fundChecks } from '../recomputation/fund.checks.js';

/** For `verify`, with a database or without. */
export const decisionChecks: DecisionChecks = new DecisionChecks(() => [...fundChecks(), ...capitalChecks()]);
