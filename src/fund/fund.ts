import { Calendar } from '../calendar/calendar.aggregate.js';
import { Collection } from '../collectors/collection.js';
import { Collectors } from '../collectors/collectors.js';
import type { Sql } from '../database/sql.js';
import type { EventSource } from '../event-log/aggregate.js';
import { splitStream, type NewEvent } from '../event-log/event.js';
import { readWhere, type Viewpoint } from '../event-log/reading.js';
import { Generations } from '../generations/generations.js';
import { Income } from '../income/income.aggregate.js';
import { Parameters } from '../parameters/parameters.aggregate.js';
import { Rates } from '../rates/rates.aggregate.js';

const CATEGORIES: readonly string[] = ['calendar', 'collector', 'generation', 'income', 'parameters', 'rates'];

/** Every aggregate of the support fund but its loans. They are few enough to hold in memory. */
export class Fund {
  readonly calendar: Calendar = new Calendar();
  readonly parameters: Parameters = new Parameters();
  readonly rates: Rates = new Rates();
  readonly income: Income = new Income();
  readonly generations: Generations = new Generations();
  readonly collectors: Collectors = new Collectors();
  private currentCollection: Collection | undefined;

  get collection(): Collection {
    return (this.currentCollection ??= new Collection(this.collectors, this.generations.isClosed));
  }

  /** Takes any event of the log that was not raised on these aggregates. */
  apply(event: NewEvent): void {
    const { category } = splitStream(event.stream);
    if (category === 'generation') this.generations.apply(event);
    if (category === 'collector') {
      this.collectors.apply(event);
      this.reconsiderCollectors();
    }
    const single: readonly EventSource[] = [this.calendar, this.parameters, this.rates, this.income];
    single.find(({ stream }) => stream === event.stream)?.apply(event, true);
  }

  /** To be called after a fact is entered on one of `collectors` directly. */
  reconsiderCollectors(): void {
    this.currentCollection = undefined;
  }

  /** Takes the events after a position. */
  async catchUp(sql: Sql, after: number, viewpoint: Viewpoint = {}): Promise<this> {
    const condition = "position > $3 AND stream NOT LIKE 'loan-%' AND split_part(stream, '-', 1) = ANY($4)";
    for (const event of await readWhere(sql, viewpoint, condition, [after, CATEGORIES])) this.apply(event);
    return this;
  }
}

export function readFund(sql: Sql, viewpoint?: Viewpoint): Promise<Fund> {
  return new Fund().catchUp(sql, 0, viewpoint);
}
