import { hash } from 'node:crypto';
import { RECORDED, UNCHANGED, type Admission } from '../book/fact-kind.js';
import { Aggregate } from '../event-log/aggregate.js';
import { canonicalJson } from '../event-log/canonical-json.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';
import { notFound, Refusal } from '../kernel/refusal.js';
import type { Match, MovementEvent, RecordedStatement } from './bank.events.js';
import { reconcile, type KnownStretch } from './rules/overlap.js';
import { checkStatement, statementName, stretchesOf } from './rules/statement.js';
import type { Entry, Movement, Statement, StatementKey } from './rules/statement.js';

const keyOf = ({ account, closingDate, opening, closing }: StatementKey): string =>
  [account, closingDate, opening, closing].join();

const movementIdsOf = ({ stretches }: RecordedStatement): string[] => stretches.flatMap((it) => it.movementIds);

/** What the bank's statements show, each movement once, and what each movement has been found to be. */
export class Movements extends Aggregate<MovementEvent> {
  readonly byId = new Map<string, Movement>();
  readonly matches = new Map<string, Match>();
  private readonly recorded = new Map<string, RecordedStatement>();
  private readonly cancelledFingerprints = new Set<string>();
  private readonly broughtForward = new Map<string, Money>();
  private readonly countByDay = new Map<PlainDate, number>();
  private readonly releases = new Map<string, number>();

  constructor() {
    super('bank-movements');
  }

  /** Oldest first. */
  statements(): RecordedStatement[] {
    return [...this.recorded.values()].sort(
      (a, b) => compareText(a.openingDate, b.openingDate) || compareText(a.closingDate, b.closingDate),
    );
  }

  get(movementId: string): Movement {
    const movement = this.byId.get(movementId);
    if (!movement) throw notFound('movement', movementId, 'movementId');
    return movement;
  }

  movementsOf(statement: RecordedStatement): Movement[] {
    return movementIdsOf(statement).flatMap((id) => this.byId.get(id) ?? []);
  }

  /** The reference of a fact made from a movement. That of a cancelled fact is never used again. */
  referenceFor(movementId: string): string {
    const releases = this.releases.get(movementId);
    return releases ? `${movementId}/${releases + 1}` : movementId;
  }

  /** Whether there is an earlier statement of the account, and yet none that reaches this one's opening balance. */
  followsGap({ account, opening, openingDate, closingDate }: Omit<Statement, 'entries'>): boolean {
    const earlier = [...this.recorded.values()].filter(
      (other) => other.account === account && other.openingDate < openingDate,
    );
    const reaches = (other: RecordedStatement): boolean =>
      other.closingDate > openingDate || (other.closing === opening && other.closingDate <= closingDate);
    return earlier.length > 0 && !earlier.some(reaches);
  }

  /** `added` receives the movements that no other statement had shown. */
  record(statement: Statement, reinstate: boolean, added: Movement[]): Admission {
    checkStatement(statement);
    const { entries, ...summary } = statement;
    const name = statementName(statement);
    const fingerprint = hash('sha256', canonicalJson(statement), 'hex');
    const known = this.recorded.get(keyOf(statement));
    if (known) {
      const amounts = (items: readonly Entry[]): string => String(items.map(({ amount }) => amount).sort());
      if (amounts(this.movementsOf(known)) === amounts(entries)) return UNCHANGED;
      return { ...UNCHANGED, warning: `The ${name} is already recorded with other entries, which stand.` };
    }
    if (!reinstate && this.cancelledFingerprints.has(fingerprint)) {
      return { ...UNCHANGED, warning: `The ${name} was cancelled with these values, and stays so.` };
    }

    const { account, closingDate } = statement;
    const days = stretchesOf(statement).map((day) => ({ day, ...reconcile(day, this.stretchesOn(account, day.date)) }));
    const stretches = days.map(({ day: { date, opening, closing }, shared, fresh }) => {
      const own = fresh.map((entry) => this.add(account, entry));
      for (const movement of own) added.push(movement);
      return { date, opening, closing, movementIds: [...shared, ...own].map(({ movementId }) => movementId) };
    });
    this.raise({ type: 'bank.statement_recorded.v1', date: closingDate, data: { ...summary, fingerprint, stretches } });
    this.bringForward(summary);
    if (!this.followsGap(statement)) return RECORDED;
    return { ...RECORDED, warning: `The ${name} opens at ${statement.opening}, where no earlier one closes.` };
  }

  /** The movements that another statement shows too remain. */
  cancel(key: StatementKey, reason: string): void {
    const statement = this.recorded.get(keyOf(key));
    if (!statement) {
      const message = `There is no ${statementName(key)} with these balances.`;
      throw new Refusal('unknown_fact', message, { kind: 'not-found', field: 'key' });
    }
    const kept = new Set(this.statements().flatMap((other) => (other === statement ? [] : movementIdsOf(other))));
    const own = this.movementsOf(statement).filter(({ movementId }) => !kept.has(movementId));
    const matched = own.map(({ movementId }) => movementId).filter((id) => this.matches.has(id));
    if (matched.length > 0) {
      const message = `Release the movements of this statement first: ${matched.slice(0, 20).join(', ')}.`;
      throw new Refusal('statement_in_use', message, { kind: 'conflict' });
    }
    for (const { movementId, date } of own)
      this.raise({ type: 'bank.movement_cancelled.v1', date, data: { movementId } });
    this.raise({ type: 'bank.statement_cancelled.v1', date: key.closingDate, data: { ...key, reason } });
    this.bringForward(statement);
  }

  match({ movementId, date }: Movement, match: Match): void {
    this.raise({ type: 'bank.movement_matched.v1', date, data: { movementId, match } });
  }

  release({ movementId, date }: Movement, reason: string): void {
    this.raise({ type: 'bank.movement_released.v1', date, data: { movementId, reason } });
  }

  protected evolve({ type, date, data }: MovementEvent): void {
    switch (type) {
      case 'bank.statement_recorded.v1':
        this.recorded.set(keyOf(data), data);
        return;
      case 'bank.statement_cancelled.v1':
        this.cancelledFingerprints.add(this.recorded.get(keyOf(data))?.fingerprint ?? '');
        this.recorded.delete(keyOf(data));
        return;
      case 'bank.balance_brought_forward.v1':
        this.broughtForward.set(data.account, this.forwarded(data.account).plus(Money.of(data.amount)));
        return;
      case 'bank.movement_recorded.v1':
        this.byId.set(data.movementId, { ...data, date });
        this.countByDay.set(date, (this.countByDay.get(date) ?? 0) + 1);
        return;
      case 'bank.movement_cancelled.v1':
        this.byId.delete(data.movementId);
        return;
      case 'bank.movement_matched.v1':
        this.matches.set(data.movementId, data.match);
        return;
      case 'bank.movement_released.v1':
        this.matches.delete(data.movementId);
        this.releases.set(data.movementId, (this.releases.get(data.movementId) ?? 0) + 1);
    }
  }

  private add(account: string, { date, ...entry }: Entry): Movement {
    const rank = String((this.countByDay.get(date) ?? 0) + 1).padStart(4, '0');
    const movementId = `BK-${date.replaceAll('-', '')}-${rank}`;
    this.raise({ type: 'bank.movement_recorded.v1', date, data: { ...entry, movementId, account } });
    return this.get(movementId);
  }

  private stretchesOn(account: string, day: PlainDate): KnownStretch[] {
    if (!this.countByDay.has(day)) return [];
    return [...this.recorded.values()]
      .flatMap((statement) => (statement.account === account ? statement.stretches : []))
      .filter(({ date }) => date === day)
      .map((stretch) => ({ ...stretch, movements: stretch.movementIds.map((id) => this.get(id)) }));
  }

  private forwarded(account: string): Money {
    return this.broughtForward.get(account) ?? Money.ZERO;
  }

  private bringForward({ account, openingDate: date }: Pick<Statement, 'account' | 'openingDate'>): void {
    const own = this.statements().filter((statement) => statement.account === account);
    const earliest = own.filter(({ openingDate }) => openingDate === own[0]?.openingDate);
    const continues = (it: RecordedStatement): boolean =>
      earliest.some(({ opening, closing }) => closing === it.opening && opening !== closing);
    const first = earliest.find((statement) => !continues(statement)) ?? own[0];
    const change = Money.of(first?.opening ?? '0').minus(this.forwarded(account));
    if (change.isZero()) return;
    this.raise({ type: 'bank.balance_brought_forward.v1', date, data: { account, amount: change.toString() } });
  }
}
