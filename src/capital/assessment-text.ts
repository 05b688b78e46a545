import { Decimal } from '../kernel/decimal.js';
import type { Explanation } from '../kernel/explanation.js';
import { textTable } from '../kernel/text.js';
import type { Assessment } from './rules/assessment.schemas.js';

type Position = Assessment['positions'][number];

const percent = (ratio: string): string => `${Decimal.mul(ratio, 100).toFixed(2)} %`;
const left = (header: string): { header: string } => ({ header });
const right = (header: string): { header: string; right: true } => ({ header, right: true });
const nameOf = ({ holdingId, protectionId }: Position): string =>
  protectionId === undefined ? holdingId : `${holdingId}, protected by ${protectionId}`;

function workingText(title: string, working: readonly Explanation[]): string {
  const lines = working.map(({ article, formula, inputs, parameters }) => {
    const figures = Object.entries({ ...parameters, ...inputs }).map(([name, value]) => `${name} ${String(value)}`);
    return `  [${article}] ${formula}\n      ${figures.join(', ')}\n`;
  });
  return `${title}\n${lines.join('')}`;
}

/** An assessment for a terminal: its totals and positions, why each method applied and, on request, every step. */
export function assessmentText(dealId: string, assessment: Assessment, withWorking: boolean): string {
  const { positions, bounds } = assessment;
  const totals = [
    ['Exposure value', assessment.exposureValue],
    ['Risk-weighted amount', assessment.riskWeightedAmount],
    ['Deducted from CET1', assessment.deduction],
    ['Capital', assessment.capital],
    ['Pool, as if not securitised', assessment.unsecuritisedAmount],
    ['Maximum capital', assessment.maximumCapital],
  ].filter(([, amount]) => amount !== undefined);
  const columns = [left('position'), left('tranche'), right('A'), right('D'), left('approach'), right('exposure')];
  const table = textTable(
    [...columns, right('weight'), right('weighted'), right('deducted'), left('bound by')],
    positions.map((position) => [
      nameOf(position),
      position.trancheId,
      percent(position.attachment),
      percent(position.detachment),
      position.approach,
      position.exposureValue,
      percent(Decimal.add(position.riskWeight, position.additionalRiskWeight).toString()),
      position.riskWeightedAmount,
      position.deduction,
      position.bounds.join(', '),
    ]),
  );
  const reasons = new Set(positions.map(({ holdingId, reason }) => `${holdingId}: ${reason}\n`));
  const bound = bounds.length > 0 ? ` Bound by ${bounds.join(', ')}.` : '';
  const workings = [
    ...positions.map((position) => workingText(nameOf(position), position.working)),
    workingText('Total', assessment.working),
  ];
  return [
    `${dealId} on ${assessment.date}\n${assessment.reason}${bound}\n`,
    textTable([left('total'), right('EUR')], totals),
    ...(positions.length > 0 ? [table, [...reasons].join('')] : []),
    ...(withWorking ? workings : []),
  ].join('\n');
}
