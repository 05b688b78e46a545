import { AlertingAggregate } from '../alerts/alert.events.js';
import { RECORDED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Explanation } from '../kernel/explanation.js';
import { Money } from '../kernel/money.js';
import { notFound, Refusal } from '../kernel/refusal.js';
import { collectorStream, type CashBooked, type CollectorEvent, type CollectorSettled } from './collector.events.js';
import type { Adjustment, CallShare, Payment, Weighting } from './rules/collector-facts.js';
import { Debt } from './rules/debt.js';

type AdjustmentKey = Pick<Adjustment, 'date' | 'type' | 'callId'>;

const adjustmentKey = ({ date, type, callId }: AdjustmentKey): string =>
  `${type} of ${date}${callId ? ` on ${callId}` : ''}`;

/** Cash that the books should show from a day on. */
export interface CashDifference {
  readonly from: PlainDate | undefined;
  readonly data: CashBooked['data'];
}

/** A collector: its weights, what it was called for, what it paid, and how the books stand with it. */
export class Collector extends AlertingAggregate<CollectorEvent> {
  readonly weightings = new FactSet<Weighting>('weight from', ({ from }) => from);
  readonly payments = new FactSet<Payment>('payment', ({ reference }) => reference);
  readonly adjustments = new FactSet<Adjustment>('adjustment', adjustmentKey);
  /** As booked, by call id, in order of issue. */
  readonly debts = new Map<string, Debt>();
  private readonly cash = new Map<string, CashBooked['data']>();

  constructor(readonly id: string) {
    super(collectorStream(id));
  }

  get exists(): boolean {
    return this.weightings.values().length > 0;
  }

  /** Its latest name, and the latest bank details and address given, on a day or at all. */
  details(day?: PlainDate): { name: string; iban?: string; email?: string } {
    const rows = this.weightings.values().sort((a, b) => compareText(b.from, a.from));
    const inForce = rows.filter(({ from }) => !day || from <= day);
    return {
      name: (inForce[0] ?? rows.at(-1))?.name ?? this.id,
      iban: inForce.find(({ iban }) => iban)?.iban,
      email: inForce.find(({ email }) => email)?.email,
    };
  }

  /** Booked cash that no call has taken. A merger pools it with the successor's. */
  get credit(): Money {
    const applied = [...this.debts.values()].map((debt) => debt.principalPaid.plus(debt.surchargePaid));
    return Money.sum([...this.cash.values()].map(({ amount }) => Money.of(amount))).minus(Money.sum(applied));
  }

  weigh(weighting: Weighting, reinstate: boolean): Admission {
    const known = this.weightings.compare(weighting, reinstate);
    if (known) return known;
    const { from, ...data } = weighting;
    this.raise({ type: 'collector.weighted.v1', date: from, data });
    return RECORDED;
  }

  cancelWeighting(from: PlainDate, reason: string, replacing: boolean): void {
    this.weightings.toCancel(from, replacing);
    const used = this.debts.size + this.payments.values().length + this.adjustments.values().length > 0;
    if (used && !replacing && this.weightings.values().length === 1) {
      const message = `Collector ${this.id} has calls or payments, so it keeps a row: give it a weight of 0 instead.`;
      throw new Refusal('collector_in_use', message, { kind: 'conflict' });
    }
    this.raise({ type: 'collector.weighting_cancelled.v1', date: from, data: { reason } });
  }

  /** `checkNew` may refuse a payment that this collector does not know. */
  pay(payment: Payment, reinstate: boolean, checkNew: () => void): Admission {
    if (!this.exists) throw notFound('collector', this.id, 'collectorId');
    const known = this.payments.compare(payment, reinstate);
    if (known) return known;
    checkNew();
    const { collectorId, date, ...data } = payment;
    this.raise({ type: 'collector.paid.v1', date, data });
    return RECORDED;
  }

  cancelPayment(reference: string, reason: string, replacing: boolean): void {
    const { date } = this.payments.toCancel(reference, replacing);
    this.raise({ type: 'collector.payment_cancelled.v1', date, data: { reference, reason } });
  }

  adjust(adjustment: Adjustment, reinstate: boolean, checkNew: () => void): Admission {
    if (!this.exists) throw notFound('collector', this.id, 'collectorId');
    const known = this.adjustments.compare(adjustment, reinstate);
    if (known) return known;
    checkNew();
    const { collectorId, date, ...data } = adjustment;
    this.raise({ type: 'collector.adjusted.v1', date, data });
    return RECORDED;
  }

  cancelAdjustment(key: AdjustmentKey, reason: string, replacing: boolean): void {
    const { date, type, callId } = this.adjustments.toCancel(adjustmentKey(key), replacing);
    this.raise({ type: 'collector.adjustment_cancelled.v1', date, data: { type, callId, reason } });
  }

  call({ collectorId, issued, ...call }: CallShare, explanation: Explanation): void {
    this.raise({ type: 'collector.called.v1', date: issued, data: { ...call, explanation } });
  }

  /** The events that would bring the books into line with a debt as the ledger has it. */
  differences(date: PlainDate, debt: Debt): CollectorEvent[] {
    const { callId, generation } = debt.call;
    const booked = this.debts.get(callId) ?? new Debt(debt.call);
    const events: CollectorEvent[] = [];
    if (!debt.surcharge.equals(booked.surcharge)) {
      const sums = { amount: debt.surcharge.minus(booked.surcharge).toString(), total: debt.surcharge.toString() };
      const data = { callId, generation, ...sums, explanation: debt.explainSurcharge() };
      events.push({ type: 'collector.surcharged.v1', date, data });
    }
    const sums = {
      principal: debt.principalPaid.minus(booked.principalPaid).toString(),
      surcharge: debt.surchargePaid.minus(booked.surchargePaid).toString(),
      writtenOff: debt.writtenOff.minus(booked.writtenOff).toString(),
      waived: debt.waived.minus(booked.waived).toString(),
    };
    if (Object.values(sums).some((sum) => sum !== '0.00') || debt.settledOn !== booked.settledOn) {
      const data = { callId, generation, ...sums, settledOn: debt.settledOn };
      events.push({ type: 'collector.settled.v1', date, data });
    }
    return events;
  }

  /** Payments and credit refunds that the books do not show as they now stand. What is cancelled has no day to wait for. */
  cashDifferences(): CashDifference[] {
    const refunds = this.adjustments.values().filter(({ type }) => type === 'credit_refund');
    const facts = [
      ...this.payments
        .values()
        .map(({ reference, date, amount }) => ({ kind: 'payment' as const, reference, date, amount })),
      ...refunds.map(({ date, amount = '0' }) => ({
        kind: 'credit_refund' as const,
        reference: date,
        date,
        amount: `-${amount}`,
      })),
    ];
    const stale = new Map(this.cash);
    const fresh = facts.flatMap(({ date, ...data }): CashDifference[] => {
      const isBooked = stale.get(cashKey(data))?.amount === data.amount;
      if (isBooked) stale.delete(cashKey(data));
      return isBooked ? [] : [{ from: date, data }];
    });
    const reversals = [...stale.values()].map((data) => ({
      from: undefined,
      data: { ...data, amount: Money.of(data.amount).negated().toString() },
    }));
    return [...reversals, ...fresh];
  }

  book(events: readonly CollectorEvent[]): void {
    for (const event of events) this.raise(event);
  }

  protected evolveOwn(event: CollectorEvent): void {
    const { type, date, data } = event;
    const collectorId = this.id;
    switch (type) {
      case 'collector.weighted.v1':
        this.weightings.add({ ...data, from: date });
        return;
      case 'collector.weighting_cancelled.v1':
        this.weightings.remove(date);
        return;
      case 'collector.paid.v1':
        this.payments.add({ ...data, collectorId, date });
        return;
      case 'collector.payment_cancelled.v1':
        this.payments.remove(data.reference);
        return;
      case 'collector.adjusted.v1':
        this.adjustments.add({ ...data, collectorId, date });
        return;
      case 'collector.adjustment_cancelled.v1':
        this.adjustments.remove(adjustmentKey({ ...data, date }));
        return;
      case 'collector.called.v1': {
        const { explanation, ...call } = data;
        this.debts.set(call.callId, new Debt({ ...call, collectorId, issued: date }));
        return;
      }
      case 'collector.surcharged.v1':
        this.bookedDebt(data.callId).surcharge = Money.of(data.total);
        return;
      case 'collector.settled.v1':
        settle(this.bookedDebt(data.callId), data);
        return;
      case 'collector.cash_booked.v1':
        // A second entry under one reference is always the reversal of the first.
        if (!this.cash.delete(cashKey(data))) this.cash.set(cashKey(data), data);
    }
  }

  private bookedDebt(callId: string): Debt {
    const debt = this.debts.get(callId);
    if (!debt) throw new RangeError(`Collector ${this.id} was never called for ${callId}`);
    return debt;
  }
}

function cashKey({ kind, reference }: Pick<CashBooked['data'], 'kind' | 'reference'>): string {
  return `${kind} ${reference}`;
}

function settle(debt: Debt, sums: CollectorSettled['data']): void {
  debt.principalPaid = debt.principalPaid.plus(Money.of(sums.principal));
  debt.surchargePaid = debt.surchargePaid.plus(Money.of(sums.surcharge));
  debt.writtenOff = debt.writtenOff.plus(Money.of(sums.writtenOff));
  debt.waived = debt.waived.plus(Money.of(sums.waived));
  debt.settledOn = sums.settledOn;
}
