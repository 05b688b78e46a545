import type { CollectorRow } from '../collectors/collector.schemas.js';
import type { HypothesesRow } from '../generations/generation.schemas.js';
import { range } from '../kernel/collections.js';
import { dateOf, monthFromNumber, plainDate } from '../kernel/dates.js';
import { Decimal } from '../kernel/decimal.js';
import type { Dice } from '../kernel/dice.js';
import type { RateRow } from '../rates/rate.schemas.js';

export const GENERATIONS = [1999, 2000, 2001, 2002, 2003] as const;

const FIRST_RATE_YEAR = 1999;
const RATE_YEARS = 27;

/** The risk that each generation is first sized with, against a true one near 5 %: some are short, some refund. */
const ASSUMED_RISK_PCT: readonly string[] = ['3', '6', '8', '4', '5'];

/** A random walk around a falling trend, in thousandths of a point. It goes below zero, as real rates have. */
export function inventRates(dice: Dice): RateRow[] {
  const percent = (thousandths: number): string => new Decimal(thousandths).div(1000).toString();
  let wander = 0;
  return range(RATE_YEARS * 12).map((offset) => {
    wander = Math.round(wander * 0.95) + dice.between(-150, 150);
    const short = Math.max(-500, 3600 - offset * 16) + wander;
    return {
      month: monthFromNumber(FIRST_RATE_YEAR * 12 + offset),
      euribor3mPct: percent(short),
      euribor12mPct: percent(short + dice.between(100, 350)),
      tmePct: percent(short + dice.between(1000, 1500)),
    };
  });
}

export function inventCollectors(): CollectorRow[] {
  const row = (
    collectorId: string,
    area: string,
    weight: string,
    account: number,
    from = '1998-12-01',
  ): CollectorRow => ({
    collectorId,
    name: `Collecteur ${area} (fictif)`,
    from: plainDate(from),
    weight,
    iban: inventIban(account),
    email: `${collectorId.toLowerCase()}@example.org`,
  });
  return [
    row('CIL-CENTRE', 'du Centre', '46', 1),
    row('CIL-NORD', 'du Nord', '27', 2),
    row('CIL-OUEST', "de l'Ouest", '18', 3),
    row('CIL-SUD', 'Méditerranée', '9', 4),
    row('CIL-SUD', 'Méditerranée', '14', 4, '2004-01-01'),
  ];
}

/** A well-formed French IBAN at bank 00000, which does not exist. */
export function inventIban(account: number): string {
  const number = `0000000000${String(account).padStart(11, '0')}`;
  const twoDigits = (value: bigint): string => value.toString().padStart(2, '0');
  const bban = number + twoDigits(97n - (BigInt(`${number}00`) % 97n));
  // 1527 spells FR.
  return `FR${twoDigits(98n - (BigInt(`${bban}152700`) % 97n))}${bban}`;
}

export function inventHypotheses(loans: number): HypothesesRow[] {
  return GENERATIONS.flatMap((generation, index) => [
    {
      generation,
      date: generation === 1999 ? plainDate('1999-03-10') : dateOf(generation - 1, 12, 15),
      loans: Math.ceil(loans / GENERATIONS.length),
      meanYears: '14',
      meanInstalment: '560.00',
      unemploymentPct: ASSUMED_RISK_PCT[index],
      coborrowerPct: '60',
      prepaymentPct: '2',
      monthsPerPeriod: 12,
      euribor3mPct: '3.1',
      euribor12mPct: '3.3',
      tmePct: '4.6',
    },
    { generation, date: dateOf(generation + 5, 12, 1), unemploymentPct: '5.5', monthsPerPeriod: 8 },
  ]);
}
