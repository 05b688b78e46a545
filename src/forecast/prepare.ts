import type { NewEvent } from '../event-log/event.js';
import type { Fund } from '../fund/fund.js';
import { compareText } from '../kernel/collections.js';
import type { PlainDate } from '../kernel/dates.js';
import { MissingInput } from '../kernel/missing-input.js';
import { notFound, Refusal, type Problem } from '../kernel/refusal.js';
import type { Loan } from '../loans/loan.aggregate.js';
import { LOAN_PREFIX } from '../loans/loan.events.js';
import { publishRates } from './actors/market.js';
import type { Pace } from './pace.js';
import { PlayedBook } from './played-book.js';
import { PlayedLoan } from './played-loan.js';
import { ENTRIES, FACT_NAMES, type FactName, type RowOf } from './scenario-facts.js';
import type { Scenario } from './scenario.schemas.js';
import type { Start, StartingLoan } from './start.js';

const MOST_PROBLEMS = 50;

/** The start with a scenario's facts and rates in it. `path` is the scenario's place in the request, for refusals. */
export async function prepare(start: Start, scenario: Scenario, path: string, pace: Pace): Promise<Start> {
  const book = new PlayedBook(start, pace);
  const events: NewEvent[] = [...start.events];
  const problems: Problem[] = [];
  const refuse = (refusal: Refusal, place: string): void => {
    problems.push({ ...refusal.toProblem(), field: [path, place, refusal.field].filter(Boolean).join('.') });
  };

  async function enterRows<Name extends FactName>(name: Name, rows: readonly RowOf[Name][]): Promise<void> {
    const { kind, enter } = ENTRIES[name];
    const ordered = rows.map((row, index) => ({ row, index, key: kind.sortKey(row) }));
    for (const { row, index } of ordered.sort((a, b) => compareText(a.key, b.key))) {
      try {
        const raised = enter(row, book).takeEvents();
        events.push(...raised.filter(({ stream }) => !stream.startsWith(LOAN_PREFIX)));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refuse(error, `facts.${name}.${index}`);
      }
      await pace.breathe();
    }
  }

  for (const name of FACT_NAMES) await enterRows(name, scenario.facts?.[name] ?? []);
  for (const [index, { collectorId: id }] of (scenario.latePayers ?? []).entries()) {
    if (id && !book.fund.collectors.get(id).exists) {
      refuse(notFound('collector', id, 'collectorId'), `latePayers.${index}`);
    }
  }
  if (problems.length > 0) throw refusalOf(problems);

  const { from, until } = start;
  const { rates, collectors } = book.fund;
  publishRates(rates, scenario, from, until);
  const loans: StartingLoan[] = [];
  for (const loan of book.loans.all()) {
    const weight = loan instanceof PlayedLoan ? loan.weight : 1;
    const state = JSON.stringify(loan.snapshot);
    loans.push({ id: loan.id, state, weight, reviewOn: firstReview(loan, book.fund) });
    await pace.breathe();
  }
  const others = events.filter(({ stream }) => stream !== rates.stream);
  return { from, until, events: others, loans, rates, collectorsAgree: collectors.agreeOn(from) };
}

/** Tried once here, so that no run spends a review on a loan with nothing to decide. It spoils the loan. */
function firstReview(loan: Loan, { calendar, parameters, rates, generations }: Fund): PlainDate | undefined {
  try {
    const next = loan.review(calendar.openDay, { rulesOn: parameters.on, rates, isClosed: generations.isClosed });
    return loan.takeEvents().length > 0 ? calendar.openDay : next;
  } catch (error) {
    if (error instanceof MissingInput) return calendar.openDay;
    throw error;
  }
}

function refusalOf(problems: readonly Problem[]): Refusal {
  const count = problems.length === 1 ? 'a row' : `${problems.length} rows`;
  const message = `The scenario has ${count} that the book would refuse. ${problems[0]?.message ?? ''}`;
  return new Refusal('invalid_scenario', message, {
    field: problems[0]?.field,
    problems: problems.slice(0, MOST_PROBLEMS),
  });
}
