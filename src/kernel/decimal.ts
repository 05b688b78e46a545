import { Decimal as Library } from 'decimal.js';

/** Rates and unrounded figures: 40 digits, half up, never in exponent notation. */
export const Decimal: typeof Library = Library.clone({
  precision: 40,
  rounding: Library.ROUND_HALF_UP,
  toExpNeg: -100,
  toExpPos: 100,
});
export type Decimal = Library;

/** A rate or an amount as it is stored and sent: `"3.245"`. */
export type DecimalString = string;

export const ZERO: Decimal = new Decimal(0);
export const ONE: Decimal = new Decimal(1);

export function fromPercent(percent: DecimalString | Decimal): Decimal {
  return new Decimal(percent).div(100);
}

export function sumOf(values: readonly Decimal[]): Decimal {
  return values.reduce((total, value) => total.plus(value), ZERO);
}

/** An intermediate figure as a working shows it. Calculations never read it back. */
export function shown(value: Decimal): DecimalString {
  return (value.decimalPlaces() > 10 ? value.toDecimalPlaces(10) : value).toString();
}
