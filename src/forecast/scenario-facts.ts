import { z } from 'zod';
import type { FactKind } from '../book/fact-kind.js';
import { conflict } from '../book/fact-set.js';
import { AdjustmentsKind } from '../collectors/commands/adjustments.kind.js';
import { CollectorsKind } from '../collectors/commands/collectors.kind.js';
import { PaymentsKind } from '../collectors/commands/payments.kind.js';
import { checkAdjustment } from '../collectors/rules/adjustments.js';
import type { EventSource } from '../event-log/aggregate.js';
import type { Simulation } from '../fund/simulation.js';
import { HypothesesKind } from '../generations/commands/hypotheses.kind.js';
import { RevisionsKind } from '../generations/commands/revisions.kind.js';
import { IncomeKind } from '../income/income.kind.js';
import { inEuros } from '../kernel/money.js';
import { notFound, parse } from '../kernel/refusal.js';
import { DeclarationsKind } from '../loans/commands/declarations.kind.js';
import { LoanChangesKind } from '../loans/commands/loan-changes.kind.js';
import { LoansKind } from '../loans/commands/loans.kind.js';
import { changeOf, declarationOf, termsOf } from '../loans/loan-rows.js';
import type { EntryContext } from '../loans/loan.aggregate.js';
import { ParametersKind } from '../parameters/parameters.kind.js';
import { PARAMETERS } from '../parameters/rules/fund-rules.js';
import { RatesKind } from '../rates/rates.kind.js';
import type { ScenarioFacts } from './scenario.schemas.js';

export type FactName = keyof ScenarioFacts;
export type RowOf = { [Name in FactName]-?: NonNullable<ScenarioFacts[Name]>[number] };

/** How a kind of row enters a book in memory. `enter` gives the aggregate that took it. */
interface Entry<Row> {
  readonly kind: FactKind<Row>;
  readonly enter: (row: Row, book: Simulation) => EventSource;
}

export function entryContext({ fund }: Simulation): EntryContext {
  return { rulesOn: fund.parameters.on, closedUntil: fund.calendar.closedUntil, reinstate: false };
}

function on<Target extends EventSource>(target: Target, act: (target: Target) => unknown): Target {
  act(target);
  return target;
}

/** In dependency order. */
export const ENTRIES: { readonly [Name in FactName]: Entry<RowOf[Name]> } = {
  parameters: {
    kind: new ParametersKind(),
    enter: (row, { fund }) => {
      const { field, initial } = PARAMETERS[row.name];
      const given = typeof initial === 'number' && /^\d+$/.test(row.value) ? Number(row.value) : row.value;
      const { value } = parse(z.object({ value: field }), { value: given });
      return on(fund.parameters, (target) => target.change({ ...row, value }, fund.calendar.closedUntil, false));
    },
  },
  rates: { kind: new RatesKind(), enter: (row, { fund }) => on(fund.rates, (rates) => rates.observe(row, false)) },
  collectors: {
    kind: new CollectorsKind(),
    enter: ({ collectorId, ...row }, { fund }) =>
      on(fund.collectors.get(collectorId), (collector) => collector.weigh(row, false)),
  },
  hypotheses: {
    kind: new HypothesesKind(),
    enter: ({ generation, currency, ...row }, { fund }) => {
      const meanInstalment = row.meanInstalment && inEuros(row.meanInstalment, currency);
      return on(fund.generations.get(generation), (target) => target.hypothesise({ ...row, meanInstalment }, false));
    },
  },
  revisions: {
    kind: new RevisionsKind(),
    enter: ({ generation, ...agreement }, book) => {
      checkGeneration(generation, book);
      return on(book.fund.generations.get(generation), (target) => target.agreeRevision(agreement, false));
    },
  },
  loans: {
    kind: new LoansKind(),
    enter: (row, book) => on(book.loans.get(row.loanId), (loan) => loan.register(termsOf(row), entryContext(book))),
  },
  declarations: {
    kind: new DeclarationsKind(),
    enter: (row, book) =>
      on(book.loans.get(row.loanId), (loan) => loan.declare(declarationOf(row), entryContext(book))),
  },
  loanChanges: {
    kind: new LoanChangesKind(),
    enter: (row, book) => on(book.loans.get(row.loanId), (loan) => loan.change(changeOf(row), entryContext(book))),
  },
  payments: {
    kind: new PaymentsKind(),
    enter: ({ currency, ...row }, { fund: { collectors } }) =>
      on(collectors.get(row.collectorId), (collector) =>
        collector.pay({ ...row, amount: inEuros(row.amount, currency) }, false, () => {
          const payer = collectors.all().find(({ payments }) => payments.get(row.reference));
          if (payer)
            throw conflict(`payment ${row.reference}`, { collectorId: payer.id }, { collectorId: collector.id });
        }),
      ),
  },
  collectorAdjustments: {
    kind: new AdjustmentsKind(),
    enter: (row, { fund: { collectors } }) =>
      on(collectors.get(row.collectorId), (collector) =>
        collector.adjust(row, false, () => {
          checkAdjustment(row, collectors.newLedger(), (id) => collectors.get(id).exists);
        }),
      ),
  },
  income: {
    kind: new IncomeKind(),
    enter: ({ currency, ...row }, book) => {
      if (row.generation !== undefined) checkGeneration(row.generation, book);
      return on(book.fund.income, (income) => income.earn({ ...row, amount: inEuros(row.amount, currency) }, false));
    },
  },
};

export const FACT_NAMES = Object.keys(ENTRIES) as readonly FactName[];

function checkGeneration(year: number, { fund }: Simulation): void {
  const isKnown = fund.generations.known().some((generation) => generation.year === year);
  if (!isKnown) throw notFound('generation', year, 'generation');
}
