import { addDays, addMonths, type PlainDate } from '../../kernel/dates.js';
import type { Explanation } from '../../kernel/explanation.js';
import { Money } from '../../kernel/money.js';
import { cite, type FundRules } from '../../parameters/rules/fund-rules.js';
import { DueDates } from './due-dates.js';
import { episodesOf, givesRelief, type Episode } from './episodes.js';
import type { LoanFacts } from './loan-facts.js';

/** The card or certificate that acts on a due date. */
interface Proof {
  /** The due date's number. */
  readonly index: number;
  readonly borrower: number;
  readonly producedOn: PlainDate;
}

export interface Reduction extends Proof {
  readonly instalment: Money;
  readonly apl: Money;
  readonly amount: Money;
  /** Whether it draws on the rights that were restored. */
  readonly restored: boolean;
}

/** What a loan's declarations give: its episodes, and the instalments that they reduce, future ones included. */
export class Relief {
  readonly dues: DueDates;
  readonly episodes: readonly Episode[];
  readonly reductions: readonly Reduction[];

  /** `rules` are those of the contract date: a later change does not alter a signed loan's cover. */
  constructor(
    readonly facts: LoanFacts,
    readonly rules: FundRules,
  ) {
    this.dues = new DueDates(facts);
    this.episodes = episodesOf(facts, rules);
    this.reductions = this.episodes.length > 0 ? this.reduce() : [];
  }

  get restoredOn(): PlainDate {
    return addMonths(this.facts.terms.contractDate, this.rules.restorationMonths);
  }

  /** Art. 1-4 and 1-7: the due date that a declaration of this day acts on. */
  actsOn(day: PlainDate): number {
    return this.dues.firstAfter(day, this.rules.noticeDays) + this.rules.effectiveDueDate - 1;
  }

  /** The months left of the rights that apply on a day, counting the instalments due up to it. */
  rightsLeft(day: PlainDate): number {
    if (this.reductions.length === 0) return this.rules.rightsMonths;
    const restored = day >= this.restoredOn;
    const next = this.dues.firstAfter(day);
    const used = this.reductions.filter((reduction) => reduction.restored === restored && reduction.index < next);
    return this.rules.rightsMonths - used.length * this.dues.step;
  }

  /** The next instalment that a certificate produced on or after `day` could reduce, and the last day to produce it. */
  nextCertificate(episode: Episode, day: PlainDate): { deadline: PlainDate; secures: PlainDate } | undefined {
    const { dues, rules } = this;
    if (episode.end || dues.prepaidOn || !givesRelief(episode, this.facts.terms.contractDate, rules)) return undefined;
    const index = Math.max(this.actsOn(episode.certificates.at(-1) ?? episode.claimedOn) + 1, this.actsOn(day));
    const secures = dues.date(index);
    if (index > dues.last || this.rightsLeft(addDays(secures, -1)) < dues.step) return undefined;
    return { deadline: addDays(dues.date(index - rules.effectiveDueDate + 1), -rules.noticeDays - 1), secures };
  }

  explain({ instalment, apl, amount, borrower, producedOn }: Reduction): Explanation {
    return {
      article: '1-5-1',
      formula: 'reduction = min(instalment × reductionPct %, instalment − apl)',
      inputs: { instalment: String(instalment), apl: String(apl), reduction: String(amount), borrower, producedOn },
      parameters: cite(this.rules, 'reductionPct', 'noticeDays', 'effectiveDueDate', 'waitingMonths', 'rightsMonths'),
    };
  }

  private reduce(): Reduction[] {
    const { dues, rules } = this;
    const first = dues.firstFrom(addMonths(this.facts.terms.contractDate, rules.waitingMonths));
    const last = dues.prepaidOn ? Math.min(dues.last, dues.firstAfter(dues.prepaidOn) - 1) : dues.last;
    const firstRestored = dues.firstFrom(this.restoredOn);
    const reductions: Reduction[] = [];
    let used = 0;
    for (const { index, borrower, producedOn } of this.proofs()) {
      const before = reductions.at(-1);
      const restored = index >= firstRestored;
      if (restored && !before?.restored) used = 0;
      // Two unemployed borrowers give one reduction.
      if (index < first || index > last || index === before?.index || used + dues.step > rules.rightsMonths) continue;
      const instalment = dues.instalment(index);
      const apl = dues.apl(index);
      const amount =
        before?.instalment.equals(instalment) && before.apl.equals(apl)
          ? before.amount
          : Money.min(instalment.percent(rules.reductionPct), instalment.minus(apl));
      if (!amount.isPositive()) continue;
      used += dues.step;
      reductions.push({ index, instalment, apl, amount, borrower, producedOn, restored });
    }
    return reductions;
  }

  /** In the order of their due dates. */
  private proofs(): Proof[] {
    const proofs: Proof[] = [];
    for (const episode of this.episodes) {
      if (!givesRelief(episode, this.facts.terms.contractDate, this.rules)) continue;
      const stopsAt = episode.end ? this.actsOn(episode.end) : Infinity;
      for (const producedOn of [episode.claimedOn, ...episode.certificates]) {
        const index = this.actsOn(producedOn);
        if (index < stopsAt) proofs.push({ index, borrower: episode.borrower, producedOn });
      }
    }
    const inOrder = proofs.every(({ index }, rank) => rank === 0 || index >= (proofs[rank - 1]?.index ?? index));
    return inOrder ? proofs : proofs.sort((a, b) => a.index - b.index);
  }
}
