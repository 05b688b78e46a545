import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { z } from 'zod';
import { splitStream } from '../event-log/event.js';
import { bounds, type Viewpoint } from '../event-log/reading.js';
import { dateField } from '../kernel/fields.js';
import { AlertRecord } from './alert.entity.js';

export const alertSchema = z
  .object({
    position: z.int().describe('Of the event that opened it'),
    kind: z.string(),
    subject: z.string().describe('What it is about: loan, collector, generation...'),
    subjectId: z.string(),
    message: z.string(),
    openedOn: dateField,
    closedOn: dateField.optional(),
  })
  .meta({ id: 'Alert' });
export type AlertView = z.infer<typeof alertSchema>;

export interface AlertFilter {
  readonly status: 'open' | 'closed' | 'all';
  readonly kind?: string;
  readonly stream?: string;
  /** Only those opened before this position. */
  readonly before?: number;
  readonly limit?: number;
}

const CLOSED = 'coalesce(alert.closedAt <= :knownAt AND alert.closedOn <= :asOf, false)';

@Injectable()
export class Alerts {
  constructor(@InjectRepository(AlertRecord) private readonly records: Repository<AlertRecord>) {}

  /** Newest first. */
  async find({ status, kind, stream, before, limit }: AlertFilter, viewpoint: Viewpoint = {}): Promise<AlertView[]> {
    const [asOf, knownAt] = bounds(viewpoint);
    const query = this.records
      .createQueryBuilder('alert')
      .where('alert.position <= :knownAt AND alert.openedOn <= :asOf', { asOf, knownAt });
    if (status !== 'all') query.andWhere(status === 'closed' ? CLOSED : `NOT ${CLOSED}`);
    if (kind !== undefined) query.andWhere('alert.kind = :kind', { kind });
    if (stream !== undefined) query.andWhere('alert.stream = :stream', { stream });
    if (before !== undefined) query.andWhere('alert.position < :before', { before });
    const records = await query.orderBy('alert.position', 'DESC').limit(limit).getMany();
    return records.map(({ stream: subject, closedAt, closedOn, position, ...alert }) => {
      const { category, id } = splitStream(subject);
      const isClosed = closedOn !== null && closedOn <= asOf && (closedAt ?? 0) <= knownAt;
      return { ...alert, position, subject: category, subjectId: id, closedOn: isClosed ? closedOn : undefined };
    });
  }
}
