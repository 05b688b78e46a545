import type { PlainDate } from '../../kernel/dates.js';
import { Decimal } from '../../kernel/decimal.js';
import { CONDITIONS, subjectsOf, type Attestations, type Attested } from './conditions.js';
import type { Holding, Protection, Terms, Tranche } from './deal.schemas.js';
import { readCashFlows } from './maturity.js';
import type { CapitalRules } from './parameters.js';
import type { PoolFigures } from './pool.schemas.js';
import { ratingOf } from './ratings.js';
import { refusal, required } from './weighing.js';

/** A securitisation as it stands on a date: everything that an assessment reads. */
export interface Deal {
  readonly date: PlainDate;
  readonly terms: Terms;
  readonly pool: PoolFigures;
  readonly tranches: readonly Tranche[];
  readonly holdings: readonly Holding[];
  readonly protections: readonly Protection[];
  readonly attestations: readonly Attested[];
}

/** A deal, with what every rule derives from it. */
export interface Context extends Deal {
  readonly rules: CapitalRules;
  readonly attested: Attestations;
  readonly resecuritisation: boolean;
  /** Whether it is an NPE securitisation on a date when art. 269a applies. */
  readonly npe: boolean;
  /** Whether it is STS and meets art. 243. */
  readonly sts: boolean;
}

export function isSyntheticOriginator({ role, synthetic }: Terms): boolean {
  return role === 'originator' && synthetic === true;
}

const invalid = (field: string, article: string, message: string): Error =>
  refusal('invalid_value', field, article, message);

// Each check takes the path that prefixes the fields it names: none for a file's row, "tranches.2." in a calculation.

export function checkTerms(terms: Terms, path: string): void {
  if (terms.sts && terms.resecuritisation) throw invalid(`${path}sts`, '243', 'a re-securitisation cannot be STS');
  if (terms.sts && terms.npe) throw invalid(`${path}sts`, '243', 'an NPE securitisation cannot be STS');
  const { outstandingAtTransfer, salePrice, retainedAtTransfer } = terms;
  if ((outstandingAtTransfer ?? salePrice ?? retainedAtTransfer) === undefined) return;
  if (!terms.npe) throw invalid(`${path}npe`, '269a(7)', 'must be true if the transfer of an NPE pool is given');
  required(outstandingAtTransfer, `${path}outstandingAtTransfer`, '269a(7)');
  required(salePrice, `${path}salePrice`, '269a(7)');
  required(retainedAtTransfer, `${path}retainedAtTransfer`, '269a(7)');
}

export function checkTranche(tranche: Tranche, path: string, on: PlainDate): void {
  if (tranche.ratings !== undefined) ratingOf(tranche.ratings, tranche.shortTerm, `${path}ratings`);
  if (tranche.cashFlows !== undefined) readCashFlows(tranche.cashFlows, on, `${path}cashFlows`);
  if (tranche.legalMaturity !== undefined && tranche.legalMaturityDate !== undefined) {
    throw invalid(`${path}legalMaturity`, '257', 'give it or legalMaturityDate, not both');
  }
}

export function checkHolding(holding: Holding, path: string): void {
  if (holding.kind === 'derivative') required(holding.value, `${path}value`, '248(1)(c)');
  if (holding.value !== undefined && (holding.kind === 'off_balance' || holding.kind === 'cash_advance')) {
    throw invalid(`${path}value`, '248(1)(b)', 'does not apply off the balance sheet, where the nominal counts');
  }
  if (new Decimal(holding.provisions ?? 0).gt(holding.value ?? holding.nominal)) {
    throw invalid(`${path}provisions`, '248(1)', 'must not exceed the value of the position');
  }
  if (new Decimal(holding.sliceFrom ?? 0).gte(holding.sliceTo ?? 1)) {
    throw invalid(`${path}sliceFrom`, '249(7)', 'must be below sliceTo');
  }
  if (holding.overlapAmount !== undefined) required(holding.overlaps, `${path}overlaps`, '248(2)');
  for (const field of ['overlaps', 'liquidityFacilityId'] as const) {
    if (holding[field] === holding.holdingId) throw invalid(path + field, '248', 'must be another holding');
  }
  for (const field of ['internalRating', 'initialInternalRating'] as const) {
    const rating = holding[field];
    if (rating !== undefined) ratingOf(rating, undefined, path + field);
  }
}

export function checkProtection(protection: Protection, path: string): void {
  if (protection.kind === 'sspe') required(protection.collateralValue, `${path}collateralValue`, '249(5)');
  if (protection.maturity !== undefined && protection.maturityDate !== undefined) {
    throw invalid(`${path}maturity`, '252', 'give it or maturityDate, not both');
  }
}

export function checkAttested({ condition, subject }: Attested, path: string): void {
  if (subject === undefined || subjectsOf(condition).length > 0) return;
  throw invalid(`${path}subject`, CONDITIONS[condition].article, `${condition} is attested for a whole deal only`);
}

/** The ids of a list, which must all differ. */
export function distinctIds<Key extends string>(
  items: readonly Readonly<Record<Key, string>>[],
  list: string,
  key: Key,
): Set<string> {
  const ids = new Set<string>();
  items.forEach(({ [key]: id }, index) => {
    if (ids.has(id)) throw refusal('duplicate_id', `${list}.${index}.${key}`, '247(3)', `${id} is given twice`);
    ids.add(id);
  });
  return ids;
}

/** Refuses, by field, a deal whose parts are impossible or do not fit together. */
export function checkDeal({ date, terms, pool, tranches, holdings, protections, attestations }: Deal): void {
  checkTerms({ ...terms, resecuritisation: terms.resecuritisation === true || pool.holdsTranches }, 'terms.');
  const trancheIds = distinctIds(tranches, 'tranches', 'trancheId');
  const holdingIds = distinctIds(holdings, 'holdings', 'holdingId');
  const protectionIds = distinctIds(protections, 'protections', 'protectionId');
  const idsOf = { tranche: trancheIds, holding: holdingIds, protection: protectionIds };
  const refer = (id: string | undefined, ids: ReadonlySet<string>, noun: string, field: string): void => {
    if (id !== undefined && !ids.has(id))
      throw refusal(`unknown_${noun}`, field, '247(3)', `there is no ${noun} ${id}`);
  };
  for (const [index, tranche] of tranches.entries()) checkTranche(tranche, `tranches.${index}.`, date);
  for (const [index, holding] of holdings.entries()) {
    checkHolding(holding, `holdings.${index}.`);
    refer(holding.trancheId, trancheIds, 'tranche', `holdings.${index}.trancheId`);
    refer(holding.overlaps, holdingIds, 'holding', `holdings.${index}.overlaps`);
    refer(holding.liquidityFacilityId, holdingIds, 'holding', `holdings.${index}.liquidityFacilityId`);
  }
  for (const [index, protection] of protections.entries()) {
    checkProtection(protection, `protections.${index}.`);
    refer(protection.holdingId, holdingIds, 'holding', `protections.${index}.holdingId`);
  }
  for (const [index, attested] of attestations.entries()) {
    checkAttested(attested, `attestations.${index}.`);
    const subjects = new Set(subjectsOf(attested.condition).flatMap((subject) => [...idsOf[subject]]));
    refer(attested.subject, subjects, 'subject', `attestations.${index}.subject`);
  }
}
