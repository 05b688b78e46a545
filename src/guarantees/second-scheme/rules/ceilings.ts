import { Decimal, fromPercent, type DecimalString } from '../../../kernel/decimal.js';
import { explained, type Explained } from '../../../kernel/explanation.js';
import { Money, type Amount } from '../../../kernel/money.js';
import { Refusal } from '../../../kernel/refusal.js';
import { notBelowZero, orZero } from '../../rules/amounts.js';
import { SECOND_SCHEME } from './parameters.js';

/** A lender on 31 December 2019. */
export interface LenderFigures {
  readonly marketSharePct: DecimalString;
  readonly businessCredit: Amount;
}

/** 4.7, 4.12. By 3.7 the two schemes draw on one allocation, so a first scheme above 80 % of it leaves less. */
export function lenderEnvelope(lender: LenderFigures, firstScheme: Money): Explained<Money> {
  const { marketSharePct, businessCredit } = lender;
  const { budget, envelopeRate, smallestLender } = SECOND_SCHEME;
  if (!Money.of(businessCredit).isAbove(Money.of(smallestLender))) {
    return explained(Money.ZERO, {
      article: 'Q&A 4.12',
      formula: 'nothing, because businessCredit is not above smallestLender',
      inputs: { businessCredit },
      parameters: { smallestLender },
    });
  }
  const allocation = fromPercent(marketSharePct).times(budget);
  const envelope = Decimal.min(allocation.times(envelopeRate), allocation.minus(firstScheme.toDecimal()));
  return explained(notBelowZero(Money.rounded(envelope)), {
    article: 'Q&A 4.7',
    formula: 'min(envelopeRate × marketSharePct % × budget, marketSharePct % × budget − firstScheme)',
    inputs: { marketSharePct, firstScheme: firstScheme.toString() },
    parameters: { budget, envelopeRate },
  });
}

interface GroupFigures {
  readonly liquidityNeeds?: Amount;
  readonly wageBill?: Amount;
  readonly turnover?: Amount;
}

/** 4.25: the most that may be guaranteed for a whole group, under both schemes. */
export function groupCap({ liquidityNeeds, wageBill, turnover }: GroupFigures): Money {
  if ((liquidityNeeds ?? wageBill ?? turnover) === undefined) {
    throw new Refusal('missing_value', "The group's cap needs liquidityNeeds, wageBill or turnover.", {
      field: 'liquidityNeeds',
      article: 'Q&A 4.25',
    });
  }
  return Money.max(
    Money.max(orZero(liquidityNeeds), orZero(wageBill).times(SECOND_SCHEME.wageBillMultiple)),
    orZero(turnover).scaled(new Decimal(SECOND_SCHEME.turnoverRate)),
  );
}

/** What the group already has guaranteed. `firstScheme` leaves out what the second scheme refinanced. */
type GroupUse = Readonly<Record<'firstScheme' | 'secondScheme' | 'elsewhere', Money>>;

/** 4.24, 4.25: any member may take all that the others have left. */
export function groupHeadroom(figures: GroupFigures, use: GroupUse): Explained<Money> {
  const { wageBillMultiple, turnoverRate } = SECOND_SCHEME;
  return explained(notBelowZero(groupCap(figures).minus(Money.sum(Object.values(use)))), {
    article: 'Q&A 4.25',
    formula:
      'max(liquidityNeeds, wageBillMultiple × wageBill, turnoverRate × turnover)' +
      ' − firstScheme − secondScheme − elsewhere',
    inputs: {
      liquidityNeeds: orZero(figures.liquidityNeeds).toString(),
      wageBill: orZero(figures.wageBill).toString(),
      turnover: orZero(figures.turnover).toString(),
      firstScheme: use.firstScheme.toString(),
      secondScheme: use.secondScheme.toString(),
      elsewhere: use.elsewhere.toString(),
    },
    parameters: { wageBillMultiple, turnoverRate },
  });
}
