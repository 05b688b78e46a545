import { readCollectors, type Collectors } from '../collectors/collectors.js';
import type { Sql } from '../database/sql.js';
import { foldStreams } from '../event-log/folding.js';
import type { Viewpoint } from '../event-log/reading.js';
import { Income } from '../income/income.aggregate.js';
import { groupBy } from '../kernel/collections.js';
import { notFound } from '../kernel/refusal.js';
import { isPlacementIncome, Placements } from '../treasury/placements.aggregate.js';
import { cashOf } from '../treasury/rules/holdings.js';
import { Details } from './details.aggregate.js';
import { Movements } from './movements.aggregate.js';
import { Orders } from './orders.aggregate.js';
import { assess, type Assessment, type Entered, type Expectations, type Payer } from './rules/matching.js';
import type { TrackedOrder } from './rules/orders.js';
import type { Movement } from './rules/statement.js';

/** The bank's three streams. */
export class BankBook {
  readonly details: Details = new Details();
  readonly movements: Movements = new Movements();
  readonly orders: Orders = new Orders();

  trackedOrders(): TrackedOrder[] {
    return this.orders.tracked(this.movements.matches.values());
  }

  order(orderId: string): TrackedOrder {
    const order = this.trackedOrders().find((candidate) => candidate.orderId === orderId);
    if (!order) throw notFound('order', orderId, 'orderId');
    return order;
  }
}

export async function readBank(sql: Sql, viewpoint?: Viewpoint): Promise<BankBook> {
  const bank = new BankBook();
  await foldStreams(sql, [bank.details, bank.movements, bank.orders], viewpoint);
  return bank;
}

const keyOf = ({ kind, reference }: Pick<Entered, 'kind' | 'reference'>): string => `${kind} ${reference}`;

/** The bank's movements beside the facts that they may stand for. */
export class Reconciliation implements Expectations {
  readonly payers: readonly Payer[];
  readonly holderOf: Expectations['holderOf'];
  orders: readonly TrackedOrder[] = [];
  private readonly facts: ReadonlyMap<string, Entered>;
  private readonly factsByAmount: ReadonlyMap<string, Entered[]>;
  private readonly taken = new Set<string>();

  private constructor(
    readonly bank: BankBook,
    collectors: Collectors,
    facts: readonly Entered[],
  ) {
    const { mergers } = collectors;
    this.holderOf = (collectorId, day) => mergers.holderOf(collectorId, day);
    this.payers = payersOf(collectors);
    this.facts = new Map(facts.map((fact) => [keyOf(fact), fact]));
    this.factsByAmount = groupBy(facts, ({ amount }) => amount);
    this.orders = bank.trackedOrders();
    for (const [movementId, match] of bank.movements.matches) {
      if (match.type === 'fact' && !this.isInSuspense(bank.movements.get(movementId))) this.take(match);
    }
  }

  static async read(sql: Sql, bank: BankBook, { knownAt }: Viewpoint = {}): Promise<Reconciliation> {
    // A fact may be dated after the movement that stands for it.
    const collectors = await readCollectors(sql, { knownAt });
    const [income, placements] = [new Income(), new Placements()];
    await foldStreams(sql, [income, placements], { knownAt });
    const payments = collectors.all().flatMap((collector) => collector.payments.values());
    const earnings = income.earnings.values().filter((earning) => !isPlacementIncome(earning));
    return new Reconciliation(bank, collectors, [
      ...payments.map((payment): Entered => ({ ...payment, kind: 'payments' })),
      ...earnings.map((earning): Entered => ({ ...earning, kind: 'income' })),
      ...placements.deals.values().map((deal): Entered => ({ ...deal, kind: 'placements', amount: cashOf(deal) })),
    ]);
  }

  entered(amount: string): Entered[] {
    return (this.factsByAmount.get(amount) ?? []).filter((fact) => !this.taken.has(keyOf(fact)));
  }

  fact(key: Pick<Entered, 'kind' | 'reference'>): Entered | undefined {
    return this.facts.get(keyOf(key));
  }

  take(key: Pick<Entered, 'kind' | 'reference'>): void {
    this.taken.add(keyOf(key));
  }

  isInSuspense({ movementId, amount }: Movement): boolean {
    const match = this.bank.movements.matches.get(movementId);
    return !match || (match.type === 'fact' && this.fact(match)?.amount !== amount);
  }

  /** Why a movement waits, and what it may be. */
  doubts(movement: Movement): Required<Assessment> {
    const { doubt = 'unassigned', suggestions } = assess(movement, this);
    return { doubt: this.bank.movements.matches.has(movement.movementId) ? 'fact_withdrawn' : doubt, suggestions };
  }
}

function payersOf(collectors: Collectors): Payer[] {
  return collectors
    .all()
    .filter(({ exists }) => exists)
    .map((collector) => ({
      collectorId: collector.id,
      name: collector.details().name,
      ibans: collector.weightings.values().flatMap(({ iban }) => iban ?? []),
      unpaid: [...collector.debts.values()]
        .filter(({ isOpen }) => isOpen)
        .map(({ call, principalUnpaid, surchargeUnpaid }) => ({
          callId: call.callId,
          amounts: [principalUnpaid, principalUnpaid.plus(surchargeUnpaid)].map(String),
        })),
    }));
}
