import { AlertingAggregate } from '../../alerts/alert.events.js';
import { RECORDED, type Admission } from '../../book/fact-kind.js';
import { FactSet } from '../../book/fact-set.js';
import type { PlainDate } from '../../kernel/dates.js';
import { Refusal } from '../../kernel/refusal.js';
import {
  checkShape,
  impossible,
  inOrder,
  type Entry,
  type Grant,
  type History,
  type LoanKey,
} from '../rules/history.js';
import type { GuaranteedLoanEvent } from './guaranteed-loan.events.js';
import type { Scheme } from './scheme.js';
import { loanRef, loanStream } from './streams.js';

function entryKey({ loanId, date, type, reference }: Entry): string {
  return `${type} of ${date}${reference === undefined ? '' : ` (${reference})`} on loan ${loanId}`;
}

/** A loan under any of the schemes: its grant, and entries that always make a possible history. */
export class GuaranteedLoan<LoanGrant extends Grant, LoanEntry extends Entry> extends AlertingAggregate<
  GuaranteedLoanEvent<LoanGrant, LoanEntry>
> {
  private readonly grants: FactSet<LoanGrant>;
  private readonly entries = new FactSet<LoanEntry>('entry', entryKey);

  constructor(
    private readonly scheme: Scheme<LoanGrant, LoanEntry>,
    private readonly key: LoanKey,
  ) {
    super(loanStream(scheme.category, key));
    this.grants = new FactSet(scheme.noun, (grant) => grant.loanId);
  }

  /** The facts dated up to a day; none if the loan is not granted by then. */
  historyOn(day: PlainDate): History<LoanGrant, LoanEntry> | undefined {
    const grant = this.grants.get(this.key.loanId);
    if (!grant || grant.grantDate > day) return undefined;
    const entries = this.entries.values().filter(({ date }) => date <= day);
    return { grant, entries: inOrder(entries, this.scheme.shapes) };
  }

  grant(grant: LoanGrant, reinstate: boolean): Admission {
    const known = this.grants.compare(grant, reinstate);
    if (known) return known;
    this.check(grant, this.entries.values());
    this.raise({ type: `${this.scheme.category}.granted.v1`, date: grant.grantDate, data: grant });
    const causes = (this.scheme.exclusions?.(grant) ?? []).map(({ message }) => message).join(' ');
    return causes ? { ...RECORDED, warning: `Loan ${grant.loanId} is not guaranteed. ${causes}` } : RECORDED;
  }

  cancelGrant(reason: string, replacement?: LoanGrant): void {
    const grant = this.grants.toCancel(this.key.loanId, replacement !== undefined);
    if (!this.isOwn(replacement) && this.entries.values().length > 0) {
      const message = `The ${this.scheme.noun} ${grant.loanId} has entries: cancel them first.`;
      throw new Refusal('loan_has_entries', message, { kind: 'conflict', field: 'key' });
    }
    this.raise({ type: `${this.scheme.category}.grant_cancelled.v1`, date: grant.grantDate, data: { reason } });
  }

  enter(entry: LoanEntry, reinstate: boolean): Admission {
    checkShape(entry, this.scheme.shapes);
    const known = this.entries.compare(entry, reinstate);
    if (known) return known;
    this.check(this.granted(), [...this.entries.values(), entry]);
    this.raise({ type: `${this.scheme.category}.entry_recorded.v1`, date: entry.date, data: entry });
    return RECORDED;
  }

  cancelEntry(identity: Entry, reason: string, replacement?: LoanEntry): void {
    const key = entryKey(identity);
    const { date } = this.entries.toCancel(key, replacement !== undefined);
    const others = this.entries.values().filter((entry) => entryKey(entry) !== key);
    // A new replacement is checked with the others when it is entered; they need not hold without it.
    const replaced = this.isOwn(replacement) && !others.some((entry) => entryKey(entry) === entryKey(replacement));
    if (!replaced && others.length > 0) this.check(this.granted(), others);
    this.raise({ type: `${this.scheme.category}.entry_cancelled.v1`, date, data: { key, reason } });
  }

  protected evolveOwn(event: GuaranteedLoanEvent<LoanGrant, LoanEntry>): void {
    switch (event.type) {
      case 'pge.granted.v1':
      case 'be_first.granted.v1':
      case 'be_second.granted.v1':
        this.grants.add(event.data);
        break;
      case 'pge.grant_cancelled.v1':
      case 'be_first.grant_cancelled.v1':
      case 'be_second.grant_cancelled.v1':
        this.grants.remove(this.key.loanId);
        break;
      case 'pge.entry_recorded.v1':
      case 'be_first.entry_recorded.v1':
      case 'be_second.entry_recorded.v1':
        this.entries.add(event.data);
        break;
      case 'pge.entry_cancelled.v1':
      case 'be_first.entry_cancelled.v1':
      case 'be_second.entry_cancelled.v1':
        this.entries.remove(event.data.key);
    }
  }

  private granted(): LoanGrant {
    const grant = this.grants.get(this.key.loanId);
    if (!grant) throw unknownLoan(this.scheme.noun, this.key);
    return grant;
  }

  private isOwn<Fact extends LoanKey>(fact: Fact | undefined): fact is Fact {
    return fact !== undefined && loanRef(fact) === loanRef(this.key);
  }

  private check(grant: LoanGrant, entries: readonly LoanEntry[]): void {
    const early = entries.find(({ date }) => date < grant.grantDate);
    if (early) throw impossible(early, 'before_grant', 'date', `would precede its grant, ${grant.grantDate}`);
    this.scheme.check({ grant, entries: inOrder(entries, this.scheme.shapes) });
  }
}

export function unknownLoan(noun: string, { lenderId, loanId }: LoanKey): Refusal {
  return new Refusal('unknown_loan', `Lender ${lenderId} has no ${noun} ${loanId}.`, {
    kind: 'not-found',
    field: 'loanId',
  });
}
