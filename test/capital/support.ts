import { capitalCalculators } from '../../src/capital/capital.calculators.js';
import { Refusal } from '../../src/kernel/refusal.js';

/** Runs a calculator, and checks its answer against the schema that it publishes. */
export function calc(kind, input) {
  const { run, output } = capitalCalculators.find((calculator) => calculator.kind === kind);
  return output.parse(run(input));
}

export const weight = (input) => Number(calc('position', input).riskWeight);

export function refusedField(kind, input) {
  try {
    calc(kind, input);
  } catch (error) {
    if (error instanceof Refusal) return error.field;
    throw error;
  }
  return 'nothing was refused';
}

/**
 * The supervisory formula by another road: a thin tranche at x weighs 12.5 below K and 12.5 e^(-(x - K) / (p K)) above,
 * and a thick one weighs the mean of its thin ones.
 */
export function integratedWeight(k, p, attachment, detachment) {
  const slices = 20_000;
  let sum = 0;
  for (let index = 0; index < slices; index++) {
    const x = attachment + ((index + 0.5) / slices) * (detachment - attachment);
    sum += x <= k ? 1 : Math.exp(-(x - k) / (p * k));
  }
  return (12.5 * sum) / slices;
}

/** The figure of that name on the last line of a working that has it. */
export const figure = ({ working }, name) => Number(working.findLast(({ inputs }) => name in inputs).inputs[name]);

/** An invented tape of equal loans to different obligors. */
export const loans = (count, fields, prefix = 'L') =>
  Array.from({ length: count }, (_, index) => ({
    exposureId: `${prefix}${index}`,
    amount: '10.00',
    status: 'performing',
    ...fields,
  }));
