import { Decimal, shown } from '../../kernel/decimal.js';
import { notAttested } from './conditions.js';
import type { Context } from './deal.js';
import type { Holding } from './deal.schemas.js';
import { ratingOf, type Rating } from './ratings.js';
import { secErba } from './sec-erba.js';
import { secIrba, type IrbCharge } from './sec-irba.js';
import { secSa } from './sec-sa.js';
import { usableRating, type Layer, type Structure, type UsableRating } from './structure.js';
import { after, fullWeight, step, type Position, type Weighing } from './weighing.js';

/** `none` is the 1,250 % of art. 254(7). */
export const APPROACHES = ['SEC-IRBA', 'SEC-SA', 'SEC-ERBA', 'IAA', 'none'] as const;
export type Approach = (typeof APPROACHES)[number];

/** The method that art. 254 gives to a tranche, and why. */
export interface Method {
  readonly approach: Approach;
  readonly reason: string;
  /** For the tranche, or for a position derived from it. */
  readonly weigh: (position: Position) => Weighing;
}

/** Art. 270: in a synthetic deal, only the originator's senior position has the STS treatment. */
export function stsApplies({ sts, terms, rules }: Context, senior: boolean): boolean {
  return sts && (!terms.synthetic || (rules.npeAndSyntheticSts && terms.role === 'originator' && senior));
}

export function positionOf({ attachment, detachment, senior }: Layer, context: Context): Position {
  return { attachment, detachment, senior, sts: stsApplies(context, senior) };
}

/** The pool's charge if art. 258 is met, else what stands in the way. */
function irbCharge({ pool: { irb }, attested, npe, rules }: Context, subjects: readonly string[]): IrbCharge | string {
  if (!irb) return 'the pool has no IRB figures (art. 258(1))';
  if (!attested('irb_permission')) return notAttested('irb_permission');
  if (attested('irba_prohibited', ...subjects)) return 'the competent authority has precluded it (art. 258(2))';
  if (npe && !attested('own_estimates')) return notAttested('own_estimates');
  const share = new Decimal(irb.share);
  if (share.lt(rules.minimumIrbShare)) return `KIRB is known for only ${shown(share)} of the pool (art. 258(1)(a))`;
  if (!irb.rest) return 'some exposures have neither an IRB nor a standardised weight (art. 259(7))';
  return { ...irb, mixed: share.lt(1) ? { irbShare: irb.share, ksa: irb.rest.ksa } : undefined };
}

/** SEC-SA if it may be used, else what stands in the way. */
export function standardised(context: Context, subjects: readonly string[]): Method['weigh'] | string {
  const { pool, attested, resecuritisation, rules } = context;
  const { sa } = pool;
  if (!sa) return 'not every exposure has a standardised weight (art. 255(6))';
  if (attested('sa_prohibited', ...subjects)) return 'the competent authority has prohibited it (art. 254(4))';
  return (position) => secSa(position, sa, resecuritisation, rules);
}

export function ratingsBased(rating: UsableRating, layer: Layer, { rules }: Context): Method['weigh'] {
  const { inferredFrom: reference, step: creditQualityStep } = rating;
  const steps = [
    ...(reference ? [step('263(7)', "the reference tranche's rating", { reference, creditQualityStep })] : []),
    ...(rating.shortTerm ? [] : [layer.maturity.explanation]),
  ];
  return (position) => after(steps, secErba(position, rating, layer.maturity.value, rules));
}

/** Art. 265 and 266: the derived rating, else what stands in the way. Nothing if the holding has no assessment. */
function internalRating(layer: Layer, context: Context, holding?: Holding): Rating | string | undefined {
  if (holding?.internalRating === undefined) return undefined;
  if (!context.terms.abcp || layer.rating) return 'it is for unrated ABCP positions (art. 265(1))';
  if (!context.attested('iaa_permission', holding.holdingId, holding.trancheId)) return notAttested('iaa_permission');
  const first = ratingOf(holding.initialInternalRating ?? holding.internalRating, undefined, 'initialInternalRating');
  if (first.step > context.rules.investmentGrade[first.shortTerm ? 'shortTerm' : 'longTerm']) {
    return 'the rating was below investment grade when first assigned (art. 266(2))';
  }
  return ratingOf(holding.internalRating, undefined, 'internalRating');
}

/** Art. 254(2) and (3): why a rated position leaves SEC-SA for SEC-ERBA, if it does. */
function reasonToPreferRatings(sa: Decimal, erba: Decimal, sts: boolean, context: Context): string | undefined {
  const { rules, terms, attested } = context;
  if (sa.gt(rules.saSwitchWeight)) {
    return `SEC-SA would give ${shown(sa)}, above ${rules.saSwitchWeight} (art. 254(2)(${sts ? 'a' : 'b'}))`;
  }
  if (!sts && erba.gt(rules.erbaSwitchWeight)) {
    return `it gives ${shown(erba)}, above ${rules.erbaSwitchWeight} (art. 254(2)(b))`;
  }
  if (terms.autoOrEquipment) return 'the pool is of auto loans, auto leases or equipment leases (art. 254(2)(c))';
  return attested('erba_elected') ? 'the institution has chosen it for all rated positions (art. 254(3))' : undefined;
}

/** Art. 254. */
export function methodFor(layer: Layer, structure: Structure, context: Context, holding?: Holding): Method {
  const subjects = [...(holding ? [holding.holdingId] : []), layer.tranche.trancheId];
  const setAside: string[] = [];
  const choose = (approach: Approach, why: string, weigh: Method['weigh']): Method => ({
    approach,
    reason: [...setAside, `${approach === 'none' ? '1,250 %' : approach} applies: ${why}.`].join(' '),
    weigh,
  });
  const none = (): Method =>
    choose('none', 'no method is left (art. 254(7))', () => fullWeight('254(7)', 'no method can be used'));

  const sa = standardised(context, subjects);
  if (context.resecuritisation) {
    if (typeof sa !== 'string') return choose('SEC-SA', 'this is a re-securitisation (art. 254(6))', sa);
    setAside.push(`Not SEC-SA, the only method for a re-securitisation: ${sa}.`);
    return none();
  }

  const internal = internalRating(layer, context, holding);
  if (typeof internal === 'object') {
    return choose('IAA', 'the position is within the permission (art. 254(5))', ratingsBased(internal, layer, context));
  }
  if (internal) setAside.push(`Not IAA: ${internal}.`);

  const charge = irbCharge(context, subjects);
  if (typeof charge !== 'string') {
    return choose('SEC-IRBA', 'the conditions of art. 258 are met (art. 254(1)(a))', (position) =>
      after([layer.maturity.explanation], secIrba(position, charge, layer.maturity.value, context.rules)),
    );
  }
  setAside.push(`Not SEC-IRBA: ${charge}.`);

  const rating = usableRating(layer, structure);
  const erba = rating && ratingsBased(rating, layer, context);
  if (typeof sa === 'string') {
    setAside.push(`Not SEC-SA: ${sa}.`);
    if (erba) return choose('SEC-ERBA', 'the position has a rating (art. 254(1)(c))', erba);
    setAside.push('Not SEC-ERBA: the position has no rating, and none can be inferred.');
    return none();
  }
  const position = positionOf(layer, context);
  const why = erba && reasonToPreferRatings(sa(position).riskWeight, erba(position).riskWeight, position.sts, context);
  return why ? choose('SEC-ERBA', why, erba) : choose('SEC-SA', 'it comes next (art. 254(1)(b))', sa);
}
