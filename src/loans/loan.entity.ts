import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What loans are searched by. `LoanProjection` writes it. */
@Entity('loans')
export class LoanRecord {
  @PrimaryColumn('text', { name: 'loan_id' })
  loanId!: string;

  /** Null, like the generation, once the registration is cancelled. */
  @Column('text', { name: 'lender_id', nullable: true })
  lenderId!: string | null;

  @Column('integer', { nullable: true })
  generation!: number | null;

  /** See `packSnapshot`. */
  @Column('text')
  state!: string;
}
