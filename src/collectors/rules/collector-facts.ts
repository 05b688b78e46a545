import type { PlainDate } from '../../kernel/dates.js';
import type { DecimalString } from '../../kernel/decimal.js';
import type { Amount } from '../../kernel/money.js';

export interface Weighting {
  readonly from: PlainDate;
  readonly name: string;
  readonly weight: DecimalString;
  readonly iban?: string;
  readonly email?: string;
}

export interface Payment {
  readonly reference: string;
  readonly collectorId: string;
  readonly date: PlainDate;
  readonly amount: Amount;
  readonly callId?: string;
}

export const ADJUSTMENT_TYPES = ['waiver', 'write_off', 'credit_refund', 'merger'] as const;

/** What the convention leaves to practice. */
export interface Adjustment {
  readonly collectorId: string;
  readonly date: PlainDate;
  readonly type: (typeof ADJUSTMENT_TYPES)[number];
  readonly callId?: string;
  readonly amount?: Amount;
  readonly successorId?: string;
  readonly reason: string;
}

export const CALL_KINDS = ['endowment', 'annual', 'complementary', 'exceptional'] as const;
export type CallKind = (typeof CALL_KINDS)[number];

/** One collector's part of a call. */
export interface CallShare {
  readonly callId: string;
  readonly collectorId: string;
  readonly generation: number;
  readonly kind: CallKind;
  readonly issued: PlainDate;
  readonly due: PlainDate;
  readonly amount: Amount;
  /** Its order of issue in its generation. */
  readonly rank: number;
  /** The rate in force on the day of issue. */
  readonly surchargePct: DecimalString;
}
