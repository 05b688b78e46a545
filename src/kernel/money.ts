import { Decimal, type DecimalString } from './decimal.js';

/** Euros as they are stored and sent, with two decimals: `"1234.50"`. */
export type Amount = string;

/** The irrevocable rate of Council Regulation 2866/98. */
const FRANCS_PER_EURO = '6.55957';
const AMOUNT = /^(-?\d+)(?:\.(\d{1,2}))?$/;

const SHORT_AMOUNT = /^\d{1,7}\.\d\d$/;

/** The cents of a short amount, as a small integer: a year end reads millions, and `BigInt` parses text slowly. */
function digitsOf(amount: Amount): number {
  let cents = 0;
  for (let at = 0; at < amount.length; at++) if (amount[at] !== '.') cents = cents * 10 + amount.charCodeAt(at) - 48;
  return cents;
}

/** A whole number of cents. Anything finer is a `Decimal` until a rule rounds it. */
export class Money {
  static readonly ZERO: Money = new Money(0n);

  private constructor(readonly cents: bigint) {}

  static ofCents(cents: bigint): Money {
    return new Money(cents);
  }

  static of(amount: Amount): Money {
    if (SHORT_AMOUNT.test(amount)) return new Money(BigInt(digitsOf(amount)));
    const parts = AMOUNT.exec(amount);
    if (!parts) throw new RangeError(`"${amount}" is not a whole number of cents`);
    return new Money(BigInt(`${parts[1] ?? ''}${(parts[2] ?? '').padEnd(2, '0')}`));
  }

  /** To the cent, half up. */
  static rounded(euros: Decimal): Money {
    return Money.of(euros.toFixed(2, Decimal.ROUND_HALF_UP));
  }

  static fromFrancs(francs: Amount): Money {
    return Money.rounded(new Decimal(francs).div(FRANCS_PER_EURO));
  }

  static sum(amounts: Iterable<Money>): Money {
    let cents = 0n;
    for (const amount of amounts) cents += amount.cents;
    return new Money(cents);
  }

  static min(a: Money, b: Money): Money {
    return a.cents <= b.cents ? a : b;
  }

  static max(a: Money, b: Money): Money {
    return a.cents >= b.cents ? a : b;
  }

  plus(other: Money): Money {
    return new Money(this.cents + other.cents);
  }

  minus(other: Money): Money {
    return new Money(this.cents - other.cents);
  }

  negated(): Money {
    return new Money(-this.cents);
  }

  /** Exact, for a whole count. */
  times(count: number): Money {
    return new Money(this.cents * BigInt(count));
  }

  /** This amount times a ratio, rounded. */
  scaled(ratio: Decimal): Money {
    return Money.rounded(this.toDecimal().times(ratio));
  }

  /** This many percent of it, rounded. */
  percent(rate: DecimalString): Money {
    const point = rate.indexOf('.');
    const divisor = point < 0 ? 100n : 100n * 10n ** BigInt(rate.length - point - 1);
    const product = this.cents * BigInt(point < 0 ? rate : rate.replace('.', ''));
    return new Money((product * 2n + (product < 0n ? -divisor : divisor)) / (divisor * 2n));
  }

  /** Equal parts of an amount that is not negative; the first ones take the spare cents. */
  split(parts: number): Money[] {
    const spare = Number(this.cents % BigInt(parts));
    return Array.from({ length: parts }, (_, part) => new Money(this.cents / BigInt(parts) + (part < spare ? 1n : 0n)));
  }

  isZero(): boolean {
    return this.cents === 0n;
  }

  isPositive(): boolean {
    return this.cents > 0n;
  }

  isNegative(): boolean {
    return this.cents < 0n;
  }

  equals(other: Money): boolean {
    return this.cents === other.cents;
  }

  isAbove(other: Money): boolean {
    return this.cents > other.cents;
  }

  isBelow(other: Money): boolean {
    return this.cents < other.cents;
  }

  toDecimal(): Decimal {
    return new Decimal(this.toString());
  }

  toString(): Amount {
    const digits = (this.cents < 0n ? -this.cents : this.cents).toString().padStart(3, '0');
    return `${this.cents < 0n ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
  }

  toJSON(): Amount {
    return this.toString();
  }
}

export type Currency = 'EUR' | 'FRF';

/** Books are in euros: francs convert on entry. */
export function inEuros(amount: Amount, currency: Currency | undefined): Amount {
  return currency === 'FRF' ? Money.fromFrancs(amount).toString() : amount;
}
