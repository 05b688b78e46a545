import { Injectable } from '@nestjs/common';
import { WorkSource, type Work, type WorkContext } from '../worklist/work-source.js';
import { selectDeliveries } from './deliveries.js';

@Injectable()
export class FailedDeliveries extends WorkSource {
  async find({ sql, isPresent }: WorkContext): Promise<Work[]> {
    const failed = isPresent ? await selectDeliveries(sql, "status = 'failed'") : [];
    return failed.map(({ id, date, channel, type, subject, subjectId, outcome = '' }) => ({
      kind: 'failed_delivery',
      subject: 'delivery',
      subjectId: id,
      date,
      message: `The ${channel} ${type} about ${subject} ${subjectId} was not delivered. ${outcome}`,
      details: { channel, type, about: subject, aboutId: subjectId, outcome },
    }));
  }
}
