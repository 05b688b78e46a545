import { shown, type Decimal } from '../../kernel/decimal.js';
import type { Assessment } from './assessment.schemas.js';
import { withCaps } from './caps.js';
import { attestationsOf } from './conditions.js';
import { checkDeal, type Context, type Deal } from './deal.js';
import { methodFor, positionOf, type Method } from './hierarchy.js';
import { capitalRulesOn } from './parameters.js';
import { weighHoldings, type WeighedPosition } from './positions.js';
import { structureOf, usableRating, type Layer, type Structure } from './structure.js';
import { stsTests } from './sts.js';
import { amountOf, checkCoverage, heldIn, obstacleToRelief, poolTotals, positionTotals, toCent } from './totals.js';
import { warningsOf } from './warnings.js';
import { after, ratioText, type Position, type Weighing } from './weighing.js';

type Described = Omit<
  Assessment['positions'][number],
  'holdingId' | 'trancheId' | 'exposureValue' | 'additionalRiskWeight' | 'riskWeightedAmount' | 'deduction'
>;

function described(position: Position, method: Pick<Method, 'approach' | 'reason'>, weighing: Weighing): Described {
  return {
    attachment: ratioText(position.attachment),
    detachment: ratioText(position.detachment),
    senior: position.senior,
    sts: position.sts,
    approach: method.approach,
    reason: method.reason,
    riskWeight: ratioText(weighing.riskWeight),
    bounds: [...weighing.bounds],
    working: [...weighing.working],
  };
}

function assessTranche(layer: Layer, structure: Structure, context: Context): Assessment['tranches'][number] {
  const { trancheId, kind = 'note', rank, amount } = layer.tranche;
  const position = positionOf(layer, context);
  const method = methodFor(layer, structure, context);
  const weighing = withCaps(method.weigh(position), position.senior, method.approach, context);
  const rating = usableRating(layer, structure);
  return {
    trancheId,
    kind,
    rank,
    amount,
    held: toCent(heldIn(layer, context)),
    maturity: shown(layer.maturity.value),
    creditQualityStep: rating?.step,
    ratingInferredFrom: rating?.inferredFrom,
    ...described(position, method, after([layer.points], weighing)),
  };
}

function describePosition(weighed: WeighedPosition): Assessment['positions'][number] {
  return {
    holdingId: weighed.holding.holdingId,
    trancheId: weighed.holding.trancheId,
    protectionId: weighed.protectionId,
    ...described(weighed.position, weighed, weighed),
    exposureValue: toCent(weighed.exposureValue),
    additionalRiskWeight: ratioText(weighed.additionalRiskWeight),
    riskWeightedAmount: toCent(amountOf(weighed)),
    deduction: toCent(weighed.deduction),
  };
}

/** Art. 243(1), last subparagraph: the weight, without the STS treatment, of a facility that covers all the paper. */
function facilityWeight(structure: Structure, context: Context): Decimal | undefined {
  const { holdings, attested } = context;
  const covered = holdings.filter(({ holdingId }) => attested('abcp_liquidity_cover', holdingId));
  const facility =
    holdings.find(({ holdingId }) => covered.some(({ liquidityFacilityId }) => liquidityFacilityId === holdingId)) ??
    covered.find(
      ({ kind, holdingId, trancheId }) => kind === 'off_balance' && attested('iaa_permission', holdingId, trancheId),
    );
  const layer = structure.layers.find(({ tranche }) => tranche.trancheId === facility?.trancheId);
  if (!layer) return undefined;
  return methodFor(layer, structure, context, facility).weigh(positionOf(layer, context)).riskWeight;
}

/**
 * Art. 243 and 247 to 270a for one institution's positions in one deal.
 * `obstacle` is a reason, from outside the Regulation, for which the pool must be weighed as if not securitised.
 */
export function assessDeal(deal: Deal, obstacle?: string): Assessment {
  const { date, terms, pool } = deal;
  const rules = capitalRulesOn(date);
  checkDeal(deal);
  const attested = attestationsOf(deal.attestations);
  const plain: Context = {
    ...deal,
    rules,
    attested,
    resecuritisation: terms.resecuritisation === true || pool.holdsTranches,
    npe: terms.npe === true && rules.npeAndSyntheticSts,
    sts: false,
  };
  const structure = structureOf(plain);
  const tests = terms.sts
    ? stsTests(
        pool.atInclusion,
        { abcp: terms.abcp === true, attested, facilityWeight: facilityWeight(structure, plain) },
        rules,
      )
    : [];
  const context: Context = { ...plain, sts: tests.length > 0 && tests.every(({ met }) => met) };

  const noRelief = obstacle ?? obstacleToRelief(context);
  if (!noRelief) checkCoverage(structure, context);
  const positions = noRelief ? [] : weighHoldings(structure, context);
  return {
    date,
    rules: { from: rules.from, source: rules.source },
    ...(noRelief ? poolTotals(noRelief, context) : positionTotals(positions, structure, context)),
    warnings: warningsOf(context, tests, positions),
    pool,
    stsTests: tests,
    tranches: structure.layers.map((layer) => assessTranche(layer, structure, context)),
    positions: positions.map(describePosition),
  };
}
