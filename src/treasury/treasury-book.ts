import type { Sql } from '../database/sql.js';
import type { EventSource } from '../event-log/aggregate.js';
import { splitStream, type NewEvent } from '../event-log/event.js';
import { readWhere, type Viewpoint } from '../event-log/reading.js';
import { Fund } from '../fund/fund.js';
import type { GenerationEvent } from '../generations/generation.events.js';
import { getOrAdd } from '../kernel/collections.js';
import { yearOf, type PlainDate } from '../kernel/dates.js';
import type { Explained } from '../kernel/explanation.js';
import { Money } from '../kernel/money.js';
import { Liquidity } from './liquidity.aggregate.js';
import { Placements } from './placements.aggregate.js';
import { Pledges } from './pledges.aggregate.js';
import { testLiquidity, type LiquidityTest } from './rules/liquidity.js';
import { coverOf, stillToPay, type Contributions, type Cover } from './rules/pledges.js';

const CATEGORIES = ['collector', 'generation', 'parameters', 'rates', 'placement', 'liquidity', 'pledge'];

/** The treasury's aggregates, beside as much of the fund as they depend on. */
export class TreasuryBook {
  readonly fund: Fund = new Fund();
  readonly placements: Placements = new Placements();
  readonly liquidity: Liquidity = new Liquidity();
  private readonly pledgesById = new Map<string, Pledges>();
  /** By generation, the years whose contribution was not suspended since it was last set. */
  private readonly fundedYears = new Map<number, number[]>();

  /** Takes the events after a position. */
  async catchUp(sql: Sql, after: number, viewpoint: Viewpoint = {}): Promise<this> {
    const condition = "position > $3 AND stream NOT LIKE 'loan-%' AND split_part(stream, '-', 1) = ANY($4)";
    for (const event of await readWhere(sql, viewpoint, condition, [after, CATEGORIES])) this.apply(event);
    return this;
  }

  pledges(collectorId: string): Pledges {
    return getOrAdd(this.pledgesById, collectorId, () => new Pledges(collectorId));
  }

  /** By collector, in id order. A successor answers for the collectors that it took over, and has their receivables. */
  covers(day: PlainDate): [string, Explained<Cover>][] {
    const { collectors, parameters } = this.fund;
    const { mergers } = collectors;
    const holderOf = (id: string): string => mergers.holderOf(id, day);
    const rules = parameters.on(day);
    const standing = { weights: collectors.weightsOn(day), debts: collectors.debts(), holderOf };
    const toPay = stillToPay(this.contributions(), standing, rules);
    const pledged = new Map<string, Money>();
    for (const [id, pledges] of this.pledgesById) {
      const amount = Money.of(pledges.latest('receivables', day)?.amount ?? '0');
      pledged.set(holderOf(id), amount.plus(pledged.get(holderOf(id)) ?? Money.ZERO));
    }
    return collectors.all().map(({ id }) => {
      const committedOn = this.pledges(id).latest('commitment', day)?.date;
      return [id, coverOf(toPay.get(id) ?? Money.ZERO, pledged.get(id) ?? Money.ZERO, committedOn, rules)];
    });
  }

  testLiquidity(day: PlainDate, openSubsidies: Money): Explained<LiquidityTest> {
    const generations = this.fund.generations.all();
    const locked = this.placements.holdings(day).filter(({ security }) => !security.liquid);
    return testLiquidity({
      levels: Money.sum(generations.map(({ level }) => level)),
      lockedPlacements: Money.sum(locked.map(({ cost }) => cost)),
      maxSub: Money.sum(generations.map(({ maxSub }) => maxSub)),
      openSubsidies,
    });
  }

  private contributions(): Contributions[] {
    return this.fund.generations.all().flatMap(({ year: generation, isRunning, sizings, calls, contribution }) => {
      const sized = sizings.map(({ kind }) => kind);
      if (!isRunning || sized.includes('second_revision')) return [];
      const callOf = (year: number): Money =>
        Money.of(calls.find(({ kind, date }) => kind === 'annual' && yearOf(date) === year)?.amount ?? '0');
      const called = new Map((this.fundedYears.get(generation) ?? []).map((year) => [year, callOf(year)]));
      return { generation, contribution, revised: sized.includes('first_revision'), called };
    });
  }

  private apply(event: NewEvent): void {
    const { category, id } = splitStream(event.stream);
    this.fund.apply(event);
    const own: readonly EventSource[] = category === 'pledge' ? [this.pledges(id)] : [this.placements, this.liquidity];
    own.find(({ stream }) => stream === event.stream)?.apply(event, true);

    const { type, date, data } = event as NewEvent<GenerationEvent>;
    if (type === 'generation.contribution_set.v1') this.fundedYears.set(Number(id), []);
    if (type === 'generation.year_funded.v1' && !data.suspended) this.fundedYears.get(Number(id))?.push(yearOf(date));
  }
}
