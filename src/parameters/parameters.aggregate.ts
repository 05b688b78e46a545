import { RECORDED, type Admission } from '../book/fact-kind.js';
import { FactSet } from '../book/fact-set.js';
import type { Sql } from '../database/sql.js';
import { Aggregate } from '../event-log/aggregate.js';
import type { DomainEvent } from '../event-log/event.js';
import { foldStream } from '../event-log/folding.js';
import type { Viewpoint } from '../event-log/reading.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { Refusal } from '../kernel/refusal.js';
import { CONVENTION_RULES, type FundRules, type ParameterName, type RulesOn } from './rules/fund-rules.js';

export interface ParameterChange {
  readonly name: ParameterName;
  readonly from: PlainDate;
  readonly value: string | number;
  readonly reason: string;
}
type ChangeKey = Pick<ParameterChange, 'name' | 'from'>;

type ParametersEvent =
  | DomainEvent<'parameters.changed.v1', Omit<ParameterChange, 'from'>>
  | DomainEvent<'parameters.change_cancelled.v1', Pick<ParameterChange, 'name' | 'reason'>>;

const keyOf = ({ name, from }: ChangeKey): string => `${name} from ${from}`;

/** The convention's figures, and their dated changes. */
export class Parameters extends Aggregate<ParametersEvent> {
  private readonly facts = new FactSet<ParameterChange>('parameter', keyOf);
  private timeline: { readonly from: PlainDate; readonly rules: FundRules }[] = [];

  constructor() {
    super('parameters-fund');
  }

  readonly on: RulesOn = (day) => this.timeline.findLast(({ from }) => from <= day)?.rules ?? CONVENTION_RULES;

  /** In date order. */
  get changes(): ParameterChange[] {
    return this.facts.values().sort((a, b) => compareText(a.from, b.from));
  }

  change(change: ParameterChange, closedUntil: PlainDate | undefined, reinstate: boolean): Admission {
    const known = this.facts.compare(change, reinstate);
    if (known) return known;
    const { from, ...data } = change;
    refuseClosedDay(from, closedUntil);
    this.raise({ type: 'parameters.changed.v1', date: from, data });
    return RECORDED;
  }

  cancel(key: ChangeKey, reason: string, closedUntil: PlainDate | undefined, replacing: boolean): void {
    this.facts.toCancel(keyOf(key), replacing);
    refuseClosedDay(key.from, closedUntil);
    this.raise({ type: 'parameters.change_cancelled.v1', date: key.from, data: { name: key.name, reason } });
  }

  protected evolve({ type, date: from, data }: ParametersEvent): void {
    if (type === 'parameters.changed.v1') this.facts.add({ ...data, from });
    else this.facts.remove(keyOf({ ...data, from }));
    let rules = CONVENTION_RULES;
    this.timeline = this.changes.map((change) => {
      rules = { ...rules, [change.name]: change.value };
      return { from: change.from, rules };
    });
  }
}

function refuseClosedDay(from: PlainDate, closedUntil: PlainDate | undefined): void {
  if (closedUntil === undefined || from > closedUntil) return;
  throw new Refusal('day_closed', `Days are closed up to ${closedUntil}: a parameter can only change after that.`, {
    kind: 'conflict',
    field: 'from',
  });
}

export function readParameters(sql: Sql, viewpoint?: Viewpoint): Promise<Parameters> {
  return foldStream(sql, new Parameters(), viewpoint);
}
