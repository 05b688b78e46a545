import type { DecisionCheck } from '../event-log/decision-check.js';

export function fundChecks(): DecisionCheck[] {
  return [];
}
