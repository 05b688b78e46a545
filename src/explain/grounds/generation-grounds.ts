import type { AlertEvent } from '../../alerts/alert.events.js';
import type { CollectorSettled } from '../../collectors/collector.events.js';
import type { Sql } from '../../database/sql.js';
import { splitStream, type RecordedEvent } from '../../event-log/event.js';
import { readWhere } from '../../event-log/reading.js';
import type { GenerationEvent, Sizing } from '../../generations/generation.events.js';
import { movementsOf } from '../../generations/movements.js';
import { levelChange } from '../../generations/rules/statement.js';
import { addDays, monthOf, shiftMonth, type PlainDate } from '../../kernel/dates.js';
import { Money } from '../../kernel/money.js';
import type { SubsidyBooked } from '../../loans/loan.events.js';
import { readParameters } from '../../parameters/parameters.aggregate.js';
import { eveOf, ofType, plainGrounds, ratesBefore, readBefore, type Ground, type Grounds } from './grounds.js';
import { incomeBefore } from './income-grounds.js';

type Recorded = RecordedEvent<GenerationEvent>;

const HYPOTHESES = ['generation.hypothesised.v1', 'generation.hypotheses_cancelled.v1'] as const;

export async function generationGrounds(
  sql: Sql,
  event: RecordedEvent<GenerationEvent | AlertEvent>,
): Promise<Grounds> {
  const earlier = await readBefore<GenerationEvent>(sql, event);
  const year = Number(splitStream(event.stream).id);
  const last = (...types: GenerationEvent['type'][]): Recorded[] =>
    types.flatMap((type) => ofType(earlier, type).slice(-1));
  const level = levelMovements(earlier);
  const grounds = (title: string, amount: string | undefined, basis: readonly Ground[], notes?: string[]): Grounds => ({
    ...plainGrounds(event, basis),
    title: `${title} of generation ${year} on ${event.date}`,
    amount,
    notes,
  });
  switch (event.type) {
    case 'generation.sized.v1':
      return sizingGrounds(sql, event, event.data, earlier);
    case 'generation.minimum_set.v1': {
      const eve = addDays(event.date, -1);
      const hypotheses = ofType(earlier, ...HYPOTHESES).filter(({ date }) => date <= eve);
      const basis = [...hypotheses, ...(await ratesBefore(sql, event, monthOf(eve)))];
      return grounds('Minimum level', event.data.minimum, basis, [observedNote(event, eve)]);
    }
    case 'generation.contribution_set.v1': {
      const calls = ofType(earlier, 'generation.called.v1');
      const isRevised = event.data.adjustment === undefined;
      const called = calls.filter(({ data }) => data.kind === (isRevised ? 'complementary' : 'endowment'));
      const basis = [...last('generation.sized.v1'), ...called, ...(isRevised ? level : [])];
      return grounds('Yearly contribution', event.data.contribution, basis);
    }
    case 'generation.year_funded.v1':
      return grounds('Funding', undefined, annualBasis(event, earlier));
    case 'generation.called.v1': {
      const { kind, callId, amount, due } = event.data;
      const basis = {
        endowment: last('generation.sized.v1'),
        annual: annualBasis(event, earlier),
        complementary: [...last('generation.sized.v1'), ...level],
        exceptional: [
          ...last('generation.minimum_set.v1'),
          ...ofType(earlier, 'generation.called.v1').filter(({ data }) => data.kind === 'exceptional'),
          ...level,
        ],
      }[kind];
      return { ...plainGrounds(event, basis), title: `Call ${callId}, due ${due}`, amount };
    }
    case 'generation.refunded.v1': {
      const limits = event.data.kind === 'closure' ? [] : last('generation.sized.v1', 'generation.minimum_set.v1');
      return grounds(`Refund (${event.data.kind})`, event.data.amount, [...limits, ...level]);
    }
    case 'generation.closed.v1':
      return grounds('Closure', undefined, level);
    case 'generation.money_received.v1': {
      const total = Money.of(event.data.principal).plus(Money.of(event.data.surcharges)).toString();
      return grounds('Money received', total, await settlementsOf(sql, event, year));
    }
    case 'generation.subsidies_booked.v1':
      return grounds('Subsidies', event.data.amount, await subsidiesOf(sql, event, year));
    case 'generation.income_credited.v1':
      return grounds('Income', event.data.amount, await incomeBefore(sql, event, event.data.reference));
    case 'alert.opened.v1':
    case 'alert.closed.v1':
      return plainGrounds(event, [...last('generation.minimum_set.v1'), ...level]);
    default:
      return plainGrounds(event);
  }
}

/** The events that add up to a generation's level. */
export function levelMovements(events: readonly RecordedEvent[]): Ground[] {
  return events.flatMap((event) => {
    const change = levelChange(movementsOf(event));
    return change.isZero() ? [] : { ...event, adds: change.toString() };
  });
}

/** Suspension tests the level of the evening before, and ignores an extra revision. */
function annualBasis({ date }: RecordedEvent, earlier: readonly Recorded[]): Ground[] {
  const past = earlier.filter((event) => event.date < date);
  const sizings = ofType(past, 'generation.sized.v1').filter(({ data }) => data.kind !== 'extra');
  return [
    ...sizings.slice(-1),
    ...ofType(past, 'generation.contribution_set.v1'),
    ...ofType(past, 'generation.year_funded.v1').slice(-1),
    ...levelMovements(past),
  ];
}

async function sizingGrounds(
  sql: Sql,
  event: RecordedEvent,
  { kind, asOf, late, costToCome, years, explanation }: Sizing,
  earlier: readonly Recorded[],
): Promise<Grounds> {
  const { revisionRateMonths } = (await readParameters(sql, eveOf(event))).on(event.date);
  const [from, to] = [shiftMonth(monthOf(asOf), 1 - revisionRateMonths), monthOf(asOf)];
  const usesMarket = kind !== 'initial' && kind !== 'corrected' && years.length > 0;
  const moreSteps = years.map(
    ({ year, stock, months, perMonth, cost }) => `${year}: stock ${stock}; ${months} × ${perMonth} = ${cost}`,
  );
  const agreements = ofType(earlier, 'generation.revision_agreed.v1').filter(({ date }) => date === asOf);
  return {
    title: `Sizing (${kind}) of generation ${splitStream(event.stream).id} on ${event.date}`,
    amount: costToCome,
    event,
    workings: [{ ...explanation, moreSteps }],
    notes: [
      ...(kind === 'initial' ? [] : [observedNote(event, asOf)]),
      ...(usesMarket ? [`The rates are the means of ${from} to ${to}.`] : []),
      ...(late ? ['It was made after its deadline.'] : []),
    ],
    basis: [
      ...ofType(earlier, ...HYPOTHESES),
      ...(kind === 'extra' ? agreements : []),
      ...(usesMarket ? await ratesBefore(sql, event, from, to) : []),
    ],
  };
}

/** A generation has too many loans to list. */
function observedNote({ position }: RecordedEvent, day: PlainDate): string {
  const facts = `every fact of the generation's loans dated up to ${day} and recorded before position ${position}`;
  return `The loans, stock, instalment, coe and L are observed from ${facts}.`;
}

async function settlementsOf(sql: Sql, event: RecordedEvent, year: number): Promise<Ground[]> {
  const condition = `stream >= 'collector-' AND stream < 'collector.' AND type = 'collector.settled.v1'
    AND business_date = $1`;
  return (await readWhere<CollectorSettled>(sql, eveOf(event), condition, []))
    .filter(({ data }) => data.generation === year)
    .map((settled) => {
      const { principal, surcharge } = settled.data;
      return { ...settled, adds: Money.of(principal).plus(Money.of(surcharge)).toString() };
    });
}

async function subsidiesOf(sql: Sql, event: RecordedEvent, year: number): Promise<Ground[]> {
  const condition = 'position IN (SELECT position FROM subsidy_entries WHERE booked_on = $1 AND generation = $3)';
  const bookings = await readWhere<SubsidyBooked>(sql, eveOf(event), condition, [year]);
  return bookings.map((booking) => ({ ...booking, adds: booking.data.amount }));
}
