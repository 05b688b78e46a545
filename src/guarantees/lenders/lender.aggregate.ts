import { AlertingAggregate } from '../../alerts/alert.events.js';
import { RECORDED, type Admission } from '../../book/fact-kind.js';
import { FactSet } from '../../book/fact-set.js';
import type { Sql } from '../../database/sql.js';
import { splitStream } from '../../event-log/event.js';
import { readCategory, type Viewpoint } from '../../event-log/reading.js';
import { getOrAdd } from '../../kernel/collections.js';
import type { Decimal } from '../../kernel/decimal.js';
import { Refusal } from '../../kernel/refusal.js';
import { callDeadline, SECOND_SCHEME } from '../second-scheme/rules/parameters.js';
import { LENDER_CATEGORY, type LenderEvent } from './lender.events.js';
import type { GuaranteeCall, LenderShare } from './lender.schemas.js';

/** What concerns a Belgian lender's whole portfolio: its market share, and its call on the second scheme. */
export class BelgianLender extends AlertingAggregate<LenderEvent> {
  private readonly shares = new FactSet<LenderShare>('market share of lender', (share) => share.lenderId);
  private readonly calls = new FactSet<GuaranteeCall>('call of lender', (call) => call.lenderId);

  constructor(readonly id: string) {
    super(`${LENDER_CATEGORY}-${id}`);
  }

  get share(): LenderShare | undefined {
    return this.shares.get(this.id);
  }

  get call(): GuaranteeCall | undefined {
    return this.calls.get(this.id);
  }

  /** `takenPct` is the sum of the shares already recorded. */
  recordShare(share: LenderShare, takenPct: Decimal, reinstate: boolean): Admission {
    const known = this.shares.compare(share, reinstate);
    if (known) return known;
    const total = takenPct.plus(share.marketSharePct);
    if (total.gt(100)) {
      throw new Refusal('shares_above_whole', `The market shares would add up to ${total.toString()} %.`, {
        field: 'marketSharePct',
        article: 'Q&A 4.7',
      });
    }
    this.raise({ type: 'be_lender.share_recorded.v1', date: SECOND_SCHEME.sharesNotified, data: share });
    return RECORDED;
  }

  cancelShare(reason: string, replacing: boolean): void {
    this.shares.toCancel(this.id, replacing);
    this.raise({ type: 'be_lender.share_cancelled.v1', date: SECOND_SCHEME.sharesNotified, data: { reason } });
  }

  callGuarantee(call: GuaranteeCall, reinstate: boolean): Admission {
    const known = this.calls.compare(call, reinstate);
    if (known) return known;
    if (!this.share) {
      throw new Refusal('unknown_lender', `The market share of lender ${this.id} is not recorded.`, {
        kind: 'not-found',
        field: 'lenderId',
      });
    }
    const [first, last] = [SECOND_SCHEME.firstGrant, callDeadline(call.calledOn).value];
    if (call.calledOn < first || call.calledOn > last) {
      throw new Refusal('outside_call_window', `The guarantee can be called from ${first} to ${last}.`, {
        field: 'calledOn',
        article: 'Q&A 4.10',
      });
    }
    this.raise({ type: 'be_lender.guarantee_called.v1', date: call.calledOn, data: call });
    return RECORDED;
  }

  cancelCall(reason: string, replacing: boolean): void {
    const { calledOn } = this.calls.toCancel(this.id, replacing);
    this.raise({ type: 'be_lender.call_cancelled.v1', date: calledOn, data: { reason } });
  }

  protected evolveOwn(event: LenderEvent): void {
    switch (event.type) {
      case 'be_lender.share_recorded.v1':
        this.shares.add(event.data);
        break;
      case 'be_lender.share_cancelled.v1':
        this.shares.remove(this.id);
        break;
      case 'be_lender.guarantee_called.v1':
        this.calls.add(event.data);
        break;
      case 'be_lender.call_cancelled.v1':
        this.calls.remove(this.id);
    }
  }
}

/** Every lender, by id: a country has few. */
export async function loadLenders(sql: Sql, viewpoint: Viewpoint = {}): Promise<Map<string, BelgianLender>> {
  const lenders = new Map<string, BelgianLender>();
  for (const event of await readCategory<LenderEvent>(sql, LENDER_CATEGORY, viewpoint)) {
    lenderOf(lenders, splitStream(event.stream).id).apply(event, true);
  }
  return lenders;
}

export function lenderOf(lenders: Map<string, BelgianLender>, id: string): BelgianLender {
  return getOrAdd(lenders, id, () => new BelgianLender(id));
}
