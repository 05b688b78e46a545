import { isAlertEvent } from '../../alerts/alert.events.js';
import { ROLES } from '../../book/caller.js';
import type { RecordedEvent } from '../../event-log/event.js';
import { readWhere } from '../../event-log/reading.js';
import type { SubjectName } from '../explain.schemas.js';
import { groundsOf } from '../grounds/grounds-of.js';
import { call, refund, surcharge } from './collector-subjects.js';
import { income, minimum, sizing, statement } from './generation-subjects.js';
import { reduction, refusal, subsidy, undue } from './loan-subjects.js';
import type { Subject } from './subject.js';

function byPosition(summary: string, accepts: (event: RecordedEvent) => boolean): Subject<'position'> {
  return {
    summary,
    roles: ROLES,
    keys: ['position'],
    async find({ position }, inquiry) {
      const found = await readWhere(inquiry.sql, inquiry.viewpoint, 'position = $3', [position]);
      return groundsOf(inquiry, found.find(accepts));
    },
  };
}

export const SUBJECTS: Readonly<Record<SubjectName, Subject>> = {
  subsidy,
  refusal,
  reduction,
  undue,
  sizing,
  call,
  surcharge,
  minimum,
  refund,
  income,
  statement,
  alert: byPosition('An alert, by the position of the event that opened or closed it', isAlertEvent),
  event: byPosition('Any event', () => true),
};
