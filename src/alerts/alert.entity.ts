import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { PlainDate } from '../kernel/dates.js';

/** An alert, from its opening to its closing, on both time axes. `AlertProjection` writes it. */
@Entity('alerts')
export class AlertRecord {
  /** That of the event which opened it. */
  @PrimaryColumn('bigint')
  position!: number;

  @Column('text')
  stream!: string;

  @Column('text')
  kind!: string;

  @Column('text')
  message!: string;

  @Column('date', { name: 'opened_on' })
  openedOn!: PlainDate;

  @Column('date', { name: 'closed_on', nullable: true })
  closedOn!: PlainDate | null;

  /** The position of the event that closed it. */
  @Column('bigint', { name: 'closed_at', nullable: true })
  closedAt!: number | null;
}
