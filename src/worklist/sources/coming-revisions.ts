import { Injectable } from '@nestjs/common';
import { addMonths } from '../../kernel/dates.js';
import { WorkSource, type Work, type WorkContext } from '../work-source.js';

const NOTICE_MONTHS = 3;

/** A sizing stands once it is decided, so its hypotheses must be reviewed before its day (art. 3-2). */
@Injectable()
export class ComingRevisions extends WorkSource {
  find({ fund, day }: WorkContext): Work[] {
    if (!day) return [];
    const running = fund.generations.all().filter(({ isRunning }) => isRunning);
    return running.flatMap((generation) =>
      generation
        .sizingsToCome(fund.parameters.on(day))
        .filter(({ asOf }) => asOf <= addMonths(day, NOTICE_MONTHS))
        .map(({ kind, asOf }) => ({
          kind: 'revision_due',
          subject: 'generation',
          subjectId: String(generation.year),
          key: kind,
          date: asOf,
          message: `Generation ${generation.year} will be sized again on ${asOf}: review its hypotheses before then.`,
          details: { sizing: kind },
        })),
    );
  }
}
