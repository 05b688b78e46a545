import { z } from 'zod';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { shown, sumOf, ZERO } from '../kernel/decimal.js';
import { dateField } from '../kernel/fields.js';
import { Money } from '../kernel/money.js';
import type { Collector } from './collector.aggregate.js';
import type { Collectors } from './collectors.js';
import { ADJUSTMENT_TYPES, CALL_KINDS } from './rules/collector-facts.js';
import type { Debt } from './rules/debt.js';

const amount = z.string();

export const callShareSchema = z
  .object({
    callId: z.string(),
    collectorId: z.string().describe('The collector that was called, which may since have been taken over'),
    generation: z.int(),
    kind: z.enum(CALL_KINDS),
    issued: dateField,
    due: dateField,
    amount,
    paid: amount,
    writtenOff: amount,
    unpaid: amount,
    settled: dateField.optional(),
    surcharge: amount,
    surchargeWaived: amount,
    surchargeUnpaid: amount,
  })
  .meta({ id: 'CallShare' });

export const collectorSummarySchema = z
  .object({
    collectorId: z.string(),
    name: z.string(),
    iban: z.string().optional(),
    email: z.string().optional(),
    weight: z.string(),
    sharePct: z.string().describe('Its weight against all the weights'),
    successorId: z.string().optional().describe('The collector that has taken it over, with all its sums'),
    called: amount,
    paid: amount.describe('Principal'),
    unpaid: amount.describe('Principal, due or not'),
    overdue: amount.describe('Principal past its due date'),
    surchargeUnpaid: amount,
    credit: amount.describe('Money that no call has taken'),
  })
  .meta({ id: 'CollectorSummary' });
export type CollectorSummary = z.infer<typeof collectorSummarySchema>;

export const collectorViewSchema = collectorSummarySchema
  .extend({
    weights: z.array(z.object({ from: dateField, name: z.string(), weight: z.string() })),
    calls: z.array(callShareSchema),
    payments: z.array(
      z.object({
        reference: z.string(),
        collectorId: z.string(),
        date: dateField,
        amount,
        callId: z.string().optional(),
      }),
    ),
    adjustments: z.array(
      z.object({
        collectorId: z.string(),
        date: dateField,
        type: z.enum(ADJUSTMENT_TYPES),
        callId: z.string().optional(),
        amount: amount.optional(),
        successorId: z.string().optional(),
        reason: z.string(),
      }),
    ),
  })
  .meta({ id: 'Collector' });
export type CollectorView = z.infer<typeof collectorViewSchema>;

/** The collectors' accounts on one day, as booked. */
export class CollectorViews {
  private readonly weights: ReturnType<Collectors['weightsOn']>;
  private readonly holders: ReadonlyMap<Collector, string>;

  constructor(
    collectors: Collectors,
    private readonly day: PlainDate,
  ) {
    const { mergers } = collectors;
    this.weights = collectors.weightsOn(day);
    this.holders = new Map(collectors.all().map((collector) => [collector, mergers.holderOf(collector.id, day)]));
  }

  summary(collector: Collector): CollectorSummary {
    const { id } = collector;
    const members = this.membersOf(collector);
    const debts = members.flatMap((member) => [...member.debts.values()]);
    const total = (part: (debt: Debt) => Money): string => Money.sum(debts.map(part)).toString();
    const weight = this.weights.get(id) ?? ZERO;
    return {
      collectorId: id,
      ...collector.details(this.day),
      weight: weight.toString(),
      sharePct: weight.isZero() ? '0' : shown(weight.times(100).div(sumOf([...this.weights.values()]))),
      successorId: this.holders.get(collector) === id ? undefined : this.holders.get(collector),
      called: total((debt) => debt.called),
      paid: total((debt) => debt.principalPaid),
      unpaid: total((debt) => debt.principalUnpaid),
      overdue: total((debt) => (debt.call.due < this.day ? debt.principalUnpaid : Money.ZERO)),
      surchargeUnpaid: total((debt) => debt.surchargeUnpaid),
      credit: Money.sum(members.map(({ credit }) => credit)).toString(),
    };
  }

  view(collector: Collector): CollectorView {
    const shown = [...new Set([collector, ...this.membersOf(collector)])];
    const byDate = (a: { date: PlainDate }, b: { date: PlainDate }): number => compareText(a.date, b.date);
    return {
      ...this.summary(collector),
      weights: collector.weightings
        .values()
        .map(({ from, name, weight }) => ({ from, name, weight }))
        .sort((a, b) => compareText(a.from, b.from)),
      calls: shown
        .flatMap(({ debts }) => [...debts.values()].map(describeDebt))
        .sort((a, b) => compareText(a.issued, b.issued)),
      payments: shown.flatMap(({ payments }) => payments.values()).sort(byDate),
      adjustments: shown.flatMap(({ adjustments }) => adjustments.values()).sort(byDate),
    };
  }

  private membersOf({ id }: Collector): Collector[] {
    return [...this.holders].flatMap(([member, holder]) => (holder === id ? member : []));
  }
}

export function describeDebt(debt: Debt): z.infer<typeof callShareSchema> {
  const { rank, surchargePct, ...call } = debt.call;
  return {
    ...call,
    paid: debt.principalPaid.toString(),
    writtenOff: debt.writtenOff.toString(),
    unpaid: debt.principalUnpaid.toString(),
    settled: debt.settledOn,
    surcharge: debt.surcharge.toString(),
    surchargeWaived: debt.waived.toString(),
    surchargeUnpaid: debt.surchargeUnpaid.toString(),
  };
}
