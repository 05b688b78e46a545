import { AlertingAggregate } from '../alerts/alert.events.js';
import type { DomainEvent } from '../event-log/event.js';
import type { PlainDate } from '../kernel/dates.js';
import type { Explained } from '../kernel/explanation.js';
import type { LiquidityTest } from './rules/liquidity.js';

type LiquidityTested = DomainEvent<'liquidity.tested.v1', LiquidityTest>;

const ALERT = 'liquidity';

/** Art. 6-2: the tests of the fund's buffer. */
export class Liquidity extends AlertingAggregate<LiquidityTested> {
  /** Oldest first. */
  readonly tests: (LiquidityTest & { readonly date: PlainDate })[] = [];

  constructor() {
    super('liquidity-fund');
  }

  /** Without a test, the fund has no running generation. */
  review(date: PlainDate, test: Explained<LiquidityTest> | undefined): void {
    if (test) this.raise({ type: 'liquidity.tested.v1', date, data: test.value });
    const alert = test && {
      kind: ALERT,
      message: `On ${date}, liquid assets of ${test.value.liquid} did not exceed the ${test.value.required} required.`,
      explanation: test.explanation,
    };
    this.setAlert(ALERT, date, test?.value.met ? undefined : alert);
  }

  protected evolveOwn({ date, data }: LiquidityTested): void {
    this.tests.push({ ...data, date });
  }
}
