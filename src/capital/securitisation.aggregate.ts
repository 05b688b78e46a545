import { RECORDED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import { Aggregate } from '../event-log/aggregate.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';
import { dealStream, type SecuritisationEvent } from './capital.events.js';
import { subjectsOf } from './rules/conditions.js';
import { checkAttested, checkHolding, checkProtection, checkTerms, checkTranche } from './rules/deal.js';
import type { DealFacts, Standing, Topic } from './rules/facts.js';
import { checkFirstSchemeTerms, FIRST_SCHEME_TRANCHES } from './rules/first-scheme.js';

interface TopicRules<Fact> {
  /** What a row is about. A later row on the same subject replaces it. */
  readonly subjectOf: (fact: Fact) => string;
  readonly check?: (fact: Fact) => void;
  /** The field by which it refers to another row, and where that row may be. */
  readonly refersTo?: (fact: Fact) => { field: string; id: string | undefined; among: readonly Topic[] };
}

const TOPICS: { readonly [Name in Topic]: TopicRules<DealFacts[Name]> } = {
  terms: {
    subjectOf: ({ dealId }) => dealId,
    check: (terms) => {
      checkTerms(terms, '');
      checkFirstSchemeTerms(terms);
    },
  },
  tranche: {
    subjectOf: ({ trancheId }) => trancheId,
    check: (tranche) => {
      checkTranche(tranche, '', tranche.date);
    },
  },
  holding: {
    subjectOf: ({ holdingId }) => holdingId,
    check: (holding) => {
      checkHolding(holding, '');
    },
    refersTo: ({ trancheId }) => ({ field: 'trancheId', id: trancheId, among: ['tranche'] }),
  },
  protection: {
    subjectOf: ({ protectionId }) => protectionId,
    check: (protection) => {
      checkProtection(protection, '');
    },
    refersTo: ({ holdingId }) => ({ field: 'holdingId', id: holdingId, among: ['holding'] }),
  },
  attestation: {
    subjectOf: ({ condition, subject }) => (subject === undefined ? condition : `${condition} on ${subject}`),
    check: (attestation) => {
      checkAttested(attestation, '');
    },
    refersTo: ({ condition, subject }) => ({ field: 'subject', id: subject, among: subjectsOf(condition) }),
  },
};

const DEPENDENT_TOPICS: readonly Topic[] = ['tranche', 'holding', 'protection', 'attestation'];

function factSet<Name extends Topic>(topic: Name, noun: string = topic): FactSet<DealFacts[Name]> {
  return new FactSet(noun, (fact) => `${TOPICS[topic].subjectOf(fact)} of ${fact.date}`);
}

export function unknownDeal(dealId: string, date?: PlainDate): Refusal {
  const message = `There is no securitisation ${dealId}${date === undefined ? '' : ` on ${date}`}.`;
  return new Refusal('unknown_securitisation', message, { kind: 'not-found', field: 'dealId' });
}

/** A deal's terms, tranches, holdings, protections and attestations, each dated. */
export class Securitisation extends Aggregate<SecuritisationEvent> {
  private readonly facts: { readonly [Name in Topic]: FactSet<DealFacts[Name]> } = {
    terms: factSet('terms', 'securitisation'),
    tranche: factSet('tranche'),
    holding: factSet('holding'),
    protection: factSet('protection'),
    attestation: factSet('attestation'),
  };

  constructor(readonly dealId: string) {
    super(dealStream(dealId));
  }

  /** The rows that hold on a date; none before the deal's first terms. */
  standingOn(date: PlainDate): Standing | undefined {
    const [terms] = this.rowsOn('terms', date);
    return (
      terms && {
        terms,
        tranches: this.rowsOn('tranche', date),
        holdings: this.rowsOn('holding', date),
        protections: this.rowsOn('protection', date),
        attestations: this.rowsOn('attestation', date),
      }
    );
  }

  checkExists(): void {
    if (this.facts.terms.values().length === 0) throw unknownDeal(this.dealId);
  }

  record<Name extends Topic>(topic: Name, fact: DealFacts[Name], reinstate: boolean): Admission {
    const known = this.facts[topic].compare(fact, reinstate);
    if (known) return known;
    TOPICS[topic].check?.(fact);
    if ('role' in fact) this.checkSameOwner(fact);
    else this.checkPlace(topic, fact);
    this.raise({ type: `securitisation.${topic}_recorded.v1`, date: fact.date, data: fact });
    return RECORDED;
  }

  cancel<Name extends Topic>(topic: Name, identity: DealFacts[Name], reason: string, by?: DealFacts[Name]): void {
    const key = this.facts[topic].keyOf(identity);
    const { date } = this.facts[topic].toCancel(key, by !== undefined);
    this.raise({ type: `securitisation.${topic}_cancelled.v1`, date, data: { key, reason } });

    const { subjectOf } = TOPICS[topic];
    if (by?.dealId === this.dealId && subjectOf(by) === subjectOf(identity)) return;
    const orphan = DEPENDENT_TOPICS.map((dependent) => this.orphanAmong(dependent)).find(Boolean);
    if (orphan) {
      throw new Refusal('still_in_use', `The ${orphan} depends on it: cancel that first.`, {
        kind: 'conflict',
        field: 'key',
      });
    }
  }

  protected evolve({ type, data }: SecuritisationEvent): void {
    const topic = type.slice(type.indexOf('.') + 1, type.indexOf('_')) as Topic;
    if ('key' in data) this.facts[topic].remove(data.key);
    else this.add(topic, data);
  }

  private add<Name extends Topic>(topic: Name, fact: DealFacts[Name]): void {
    this.facts[topic].add(fact);
  }

  private rowsOn<Name extends Topic>(topic: Name, date: PlainDate): DealFacts[Name][] {
    const rows = this.facts[topic].values().filter((fact) => fact.date <= date);
    const latest = new Map(
      rows.sort((a, b) => compareText(a.date, b.date)).map((fact) => [TOPICS[topic].subjectOf(fact), fact]),
    );
    return [...latest].sort(([a], [b]) => compareText(a, b)).map(([, fact]) => fact);
  }

  private isFirstScheme(): boolean {
    return this.facts.terms.values().some(({ firstScheme }) => firstScheme);
  }

  /** Who may read a deal, and where its pool comes from, are the same on every date. */
  private checkSameOwner(terms: DealFacts['terms']): void {
    for (const field of ['lenderId', 'firstScheme'] as const) {
      const other = this.facts.terms.values().find((row) => (row[field] ?? false) !== (terms[field] ?? false));
      if (!other) continue;
      const message = `The terms of ${other.date} give deal ${this.dealId} another ${field}, which cannot change.`;
      throw new Refusal('conflict', message, { kind: 'conflict', field });
    }
  }

  private checkPlace<Name extends Topic>(topic: Name, fact: DealFacts[Name]): void {
    this.checkExists();
    if (topic !== 'attestation' && this.isFirstScheme()) {
      const message = `Deal ${this.dealId} is a first-scheme portfolio: its ${topic}s come from the scheme.`;
      throw new Refusal('derived_structure', message, { field: 'dealId' });
    }
    const dangling = this.danglingReference(topic, fact);
    if (dangling) throw dangling;
  }

  private danglingReference<Name extends Topic>(topic: Name, fact: DealFacts[Name]): Refusal | undefined {
    const { field, id, among = [] } = TOPICS[topic].refersTo?.(fact) ?? {};
    if (id === undefined || (this.isFirstScheme() && FIRST_SCHEME_TRANCHES.includes(id))) return undefined;
    if (among.some((target) => this.has(target, id, fact.date))) return undefined;
    const message = `Deal ${this.dealId} has no ${among.join(' or ')} ${id} on ${fact.date}.`;
    return new Refusal('unknown_reference', message, { field });
  }

  private has(topic: Topic, id: string, date: PlainDate): boolean {
    const { subjectOf } = TOPICS[topic] as TopicRules<DealFacts[Topic]>;
    return this.facts[topic].values().some((fact) => fact.date <= date && subjectOf(fact) === id);
  }

  private orphanAmong(topic: Topic): string | undefined {
    const facts = this.facts[topic] as FactSet<DealFacts[Topic]>;
    const noTerms = this.facts.terms.values().length === 0;
    const orphan = facts.values().find((fact) => noTerms || this.danglingReference(topic, fact));
    return orphan && `${topic} ${facts.keyOf(orphan)}`;
  }
}
