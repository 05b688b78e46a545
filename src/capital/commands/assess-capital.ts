import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { bookCommand, type Handled } from '../../book/book-command.js';
import { sameJson } from '../../event-log/canonical-json.js';
import { readStreams } from '../../event-log/reading.js';
import { Clock } from '../../kernel/clock.js';
import { dateField, idField } from '../../kernel/fields.js';
import { Refusal } from '../../kernel/refusal.js';
import { assessmentStream, type AssessmentEvent } from '../capital.events.js';
import { AssessmentSources } from '../capital.store.js';
import type { Assessment } from '../rules/assessment.schemas.js';
import { decide } from '../rules/decide.js';

export const assessmentRequestSchema = z
  .strictObject({ dealId: idField, date: dateField.describe('The reporting date') })
  .meta({ id: 'AssessmentRequest' });
export type AssessmentRequest = z.infer<typeof assessmentRequestSchema>;

/** Assesses a deal on a reporting date. Doing so again records nothing, unless the facts have changed. */
export class AssessCapital extends bookCommand('assess-capital', assessmentRequestSchema) {}

@CommandHandler(AssessCapital)
export class AssessCapitalHandler {
  constructor(
    private readonly sources: AssessmentSources,
    private readonly clock: Clock,
  ) {}

  async execute({ input: { dealId, date }, tx }: AssessCapital): Promise<Handled<Assessment>> {
    if (date > this.clock.today()) {
      throw new Refusal('future_date', `A deal cannot be assessed on ${date}, which has not come.`, { field: 'date' });
    }
    const decision = decide(await this.sources.read(dealId, { sql: tx, asOf: date }), date);
    const stream = assessmentStream(dealId);
    const history = await readStreams<AssessmentEvent>(tx, [stream]);
    const earlier = history.findLast((event) => event.date === date)?.data;
    const { result } = decision;
    if (earlier && sameJson(earlier, decision)) return { result, warnings: result.warnings };

    const event: AssessmentEvent = { type: 'capital.assessed.v1', date, data: decision };
    tx.append([{ ...event, stream, version: history.length + 1 }]);
    const restated = earlier ? [`This restates ${date}, whose capital was ${earlier.result.capital}.`] : [];
    return { result, warnings: [...restated, ...result.warnings] };
  }
}
