import { Decimal } from '../../kernel/decimal.js';
import { notAttested } from './conditions.js';
import { isSyntheticOriginator, type Context } from './deal.js';
import type { Holding } from './deal.schemas.js';
import { TEXT_DATE } from './parameters.js';
import type { WeighedPosition } from './positions.js';
import { obstacleTo } from './protection.js';
import type { StsTest } from './sts.js';

function aboutDeal(context: Context, tests: readonly StsTest[]): (string | false | undefined)[] {
  const { date, terms, rules, pool, protections } = context;
  const failed = tests.filter(({ met }) => !met).map(({ article }) => article);
  const protectionEnds = protections.some(({ maturity, maturityDate }) => (maturity ?? maturityDate) !== undefined);
  return [
    date > TEXT_DATE && `The rules are those in force on ${TEXT_DATE}: no later amendment is applied.`,
    failed.length > 0 && `The STS treatment is refused: art. ${[...new Set(failed)].join(', ')} is not met.`,
    terms.npe && !rules.npeAndSyntheticSts && `Art. 269a did not apply on ${date}.`,
    terms.sts && terms.synthetic && !rules.npeAndSyntheticSts && `No synthetic deal could be STS on ${date}.`,
    isSyntheticOriginator(terms) &&
      protectionEnds &&
      pool.longestMaturity === undefined &&
      `Not every exposure has a maturity, so the pool's is taken as ${rules.mismatchHorizon} years (art. 252).`,
    ...protections.map((protection) => {
      const obstacle = obstacleTo(protection, context);
      return obstacle && `Protection ${protection.protectionId} is not recognised: ${obstacle}.`;
    }),
  ];
}

function aboutHolding(holding: Holding, parts: readonly WeighedPosition[], context: Context): (string | false)[] {
  const { holdingId, additionalRiskWeight: imposed } = holding;
  const { attested, rules, terms } = context;
  const belowMinimum = ({ riskWeight }: WeighedPosition): boolean =>
    new Decimal(imposed ?? 0).gt(0) && riskWeight.times(rules.additionalWeightMultiple).gt(imposed ?? 0);
  return [
    holding.deduct === true &&
      parts.every(({ deduction }) => deduction.isZero()) &&
      `Nothing of holding ${holdingId} is deducted: only what weighs 1,250 % can be (art. 253(1)).`,
    holding.kind === 'cash_advance' &&
      !attested('cash_advance_cancellable', holdingId) &&
      `Holding ${holdingId} converts at 100 %: ${notAttested('cash_advance_cancellable')}.`,
    holding.liquidityFacilityId !== undefined &&
      !(terms.abcp && attested('abcp_liquidity_cover', holdingId)) &&
      `Holding ${holdingId} keeps its own weight: the deal is not ABCP, or ${notAttested('abcp_liquidity_cover')}.`,
    parts.some((part) => belowMinimum(part) && part.additionalRiskWeight.eq(imposed ?? 0)) &&
      `The additional weight on ${holdingId} is under 250 % of its weight, which needs an exemption (art. 270a(1)).`,
  ];
}

/** What was asked for and not granted, or taken prudently for want of a figure. */
export function warningsOf(
  context: Context,
  tests: readonly StsTest[],
  positions: readonly WeighedPosition[],
): string[] {
  const holdings = [...new Set(positions.map(({ holding }) => holding))];
  const ofHoldings = holdings.flatMap((holding) =>
    aboutHolding(
      holding,
      positions.filter((position) => position.holding === holding),
      context,
    ),
  );
  return [...aboutDeal(context, tests), ...ofHoldings].filter((warning) => typeof warning === 'string');
}
