import type { DecisionCheck, Finding } from '../event-log/decision-check.js';
import { splitStream, type RecordedEvent } from '../event-log/event.js';
import { messageOf } from '../kernel/refusal.js';
import { ASSESSMENTS, assessmentStream, DEALS, type AssessmentEvent } from './capital.events.js';
import { firstDifference, recomputeAssessment } from './recompute.js';

/** The categories of the streams that an assessment reads. */
const SOURCES: ReadonlySet<string> = new Set([DEALS, 'tape', 'be_first']);

/** Recomputes each assessment from the facts before it. */
class AssessmentCheck implements DecisionCheck {
  private readonly facts: RecordedEvent[] = [];

  take(events: readonly RecordedEvent[]): Finding | undefined {
    for (const event of events) {
      const { category } = splitStream(event.stream);
      if (SOURCES.has(category)) this.facts.push(event);
      const fault = category === ASSESSMENTS ? this.faultIn(event as RecordedEvent<AssessmentEvent>) : undefined;
      if (fault) return { position: event.position, message: `The capital assessment of ${event.date} ${fault}` };
    }
    return undefined;
  }

  private faultIn(event: RecordedEvent<AssessmentEvent>): string | undefined {
    if (event.stream !== assessmentStream(event.data.dealId)) return "is in another deal's stream.";
    try {
      const difference = firstDifference(event.data, recomputeAssessment(event, this.facts));
      return difference && `of deal ${event.data.dealId} is wrong: ${difference}.`;
    } catch (error) {
      return `cannot be recomputed: ${messageOf(error)}`;
    }
  }
}

export function capitalChecks(): DecisionCheck[] {
  return [new AssessmentCheck()];
}
