import { Decimal, sumOf, ZERO } from '../../kernel/decimal.js';
import type { Explained, Explanation } from '../../kernel/explanation.js';
import { isSyntheticOriginator, type Context } from './deal.js';
import type { Tranche } from './deal.schemas.js';
import { readCashFlows, trancheMaturity, yearsLeft } from './maturity.js';
import { ratingOf, type Rating } from './ratings.js';
import { step } from './weighing.js';

/** A tranche in its place in the structure. */
export interface Layer {
  readonly tranche: Tranche;
  readonly attachment: Decimal;
  readonly detachment: Decimal;
  readonly senior: boolean;
  readonly points: Explanation;
  readonly maturity: Explained<Decimal>;
  /** In years, if it is given. */
  readonly legalMaturity?: Decimal;
  /** Its own, not an inferred one. */
  readonly rating?: Rating;
}

export interface Structure {
  /** The pool, with the assets that art. 256(3) and (6) add to it. */
  readonly balance: Decimal;
  /** Most senior first. */
  readonly layers: readonly Layer[];
}

export interface UsableRating extends Rating {
  readonly inferredFrom?: string;
}

const total = (tranches: readonly Tranche[]): Decimal => sumOf(tranches.map(({ amount }) => new Decimal(amount)));

/** Art. 256(4) and (6): an unfunded reserve is no tranche, and excess spread is one only for its originator. */
function absorbsLosses({ kind, amount }: Tranche, { terms, rules }: Context): boolean {
  if (kind === 'unfunded_reserve' || new Decimal(amount).isZero()) return false;
  return kind !== 'excess_spread' || (isSyntheticOriginator(terms) && rules.syntheticExcessSpread);
}

function maturitiesOf(tranche: Tranche, { date, pool, rules }: Context): Pick<Layer, 'maturity' | 'legalMaturity'> {
  const contract = yearsLeft(tranche.legalMaturity, tranche.legalMaturityDate, date);
  // Art. 257(3): a commitment lasts until the longest exposure that it may take on has ended.
  const legal = tranche.commitment ? contract?.plus(pool.longestMaturity ?? Infinity) : contract;
  const legalMaturity = legal?.isFinite() ? legal : undefined;
  const measured = yearsLeft(tranche.maturity, undefined, date);
  const { cashFlows: payments = '', commitment } = tranche;
  const cashFlows = commitment ? [] : readCashFlows(payments, date, 'cashFlows');
  return { legalMaturity, maturity: trancheMaturity({ measured, cashFlows, legal: legalMaturity }, rules) };
}

/** Art. 256 and 257. Tranches of one rank share their points, whatever their maturities. */
export function structureOf(context: Context): Structure {
  const tranches = context.tranches.filter((tranche) => absorbsLosses(tranche, context));
  const added = tranches.filter(({ kind }) => kind === 'funded_reserve' || kind === 'excess_spread');
  const balance = total(added).plus(context.pool.amount);
  const point = (above: Decimal): Decimal => Decimal.max(balance.minus(above).div(balance), ZERO);

  const layers = tranches
    .toSorted((a, b) => a.rank - b.rank)
    .map((tranche): Layer => {
      const above = total(tranches.filter(({ rank }) => rank < tranche.rank));
      const pariPassu = total(tranches.filter(({ rank }) => rank === tranche.rank));
      const [A, D] = [point(above.plus(pariPassu)), point(above)];
      const formula = 'A = max(0, pool - above - pariPassu) / pool, D = max(0, pool - above) / pool';
      return {
        tranche,
        attachment: A,
        detachment: D,
        senior: above.isZero(),
        points: step('256', formula, { pool: balance, above, pariPassu, A, D }),
        ...maturitiesOf(tranche, context),
        rating: tranche.ratings === undefined ? undefined : ratingOf(tranche.ratings, tranche.shortTerm, 'ratings'),
      };
    });
  return { balance, layers };
}

/** Art. 263(7)(c). A maturity that is not given cannot be shown to be long enough. */
function lastsAsLong(reference: Layer, layer: Layer): boolean {
  if (reference.legalMaturity && layer.legalMaturity) return reference.legalMaturity.gte(layer.legalMaturity);
  const [theirs, ours] = [reference.tranche.maturity, layer.tranche.maturity];
  return theirs !== undefined && ours !== undefined && new Decimal(theirs).gte(ours);
}

/** Art. 263(7), from the worst-rated of the candidates that qualify. */
function inferredFrom(candidates: readonly Layer[], layer: Layer): UsableRating | undefined {
  return candidates
    .filter((reference) => !reference.tranche.externallyEnhanced && lastsAsLong(reference, layer))
    .flatMap(({ rating, tranche }) => (rating ? [{ ...rating, inferredFrom: tranche.trancheId }] : []))
    .toSorted((a, b) => b.step - a.step)[0];
}

/** The rating that the tranches just below lend to a position. */
export function ratingFromBelow(layer: Layer, { layers }: Structure): UsableRating | undefined {
  const next = layers.find(({ tranche }) => tranche.rank > layer.tranche.rank)?.tranche.rank;
  return inferredFrom(
    layers.filter(({ tranche }) => tranche.rank === next),
    layer,
  );
}

/** A tranche's own rating, else that of a rated one of its rank, else, if there is none, that of one just below. */
export function usableRating(layer: Layer, structure: Structure): UsableRating | undefined {
  if (layer.rating) return layer.rating;
  const pariPassu = structure.layers.filter(({ tranche, rating }) => rating && tranche.rank === layer.tranche.rank);
  return pariPassu.length > 0 ? inferredFrom(pariPassu, layer) : ratingFromBelow(layer, structure);
}
