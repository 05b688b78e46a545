import { Simulation } from '../../src/fund/simulation.js';
import { movementsOf } from '../../src/generations/movements.js';
import { statementOf } from '../../src/generations/rules/statement.js';
import { range } from '../../src/kernel/collections.js';
import { addMonths, monthFromNumber } from '../../src/kernel/dates.js';
import { changeOf, declarationOf, termsOf } from '../../src/loans/loan-rows.js';
import { loanView } from '../../src/loans/loan-view.js';
import { checkAdjustment } from '../../src/collectors/rules/adjustments.js';

/** Signed on 20 May 1999, due on the 5th from July 1999 to June 2014. Relief is possible from 20 May 2000. */
export const LOAN = {
  loanId: 'L1',
  lenderId: 'BANK',
  offerDate: '1999-05-01',
  contractDate: '1999-05-20',
  firstDueDate: '1999-07-05',
  termMonths: 180,
  instalment: '500.00',
  borrowers: 2,
};

export const HYPOTHESES = {
  loans: 72,
  meanYears: '15',
  meanInstalment: '540.00',
  unemploymentPct: '3',
  coborrowerPct: '60',
  prepaymentPct: '2',
  euribor3mPct: '3.1',
  euribor12mPct: '3.3',
  tmePct: '4.6',
};

/** A claim, then a certificate on the same day of each following month: `count` proofs in all. */
export const proofs = (date, count, borrower = 1) =>
  range(count).map((month) => ({ type: month ? 'certificate' : 'claim', date: addMonths(date, month), borrower }));

/** A book in memory: given facts, when days close, then events. */
export class Desk {
  simulation = new Simulation();
  fund = this.simulation.fund;
  /** Facts and decisions, in order. */
  log = [];

  get context() {
    return { rulesOn: this.fund.parameters.on, closedUntil: this.fund.calendar.closedUntil, reinstate: false };
  }

  on(aggregate, act) {
    const outcome = act(aggregate);
    this.log.push(...this.simulation.enter(aggregate));
    this.outcome = outcome;
    return this;
  }

  /** The same rates for every month from 1999 to 2030. */
  rates(euribor3mPct = '3.245', euribor12mPct = '3.213', tmePct = '3.77') {
    return this.on(this.fund.rates, (rates) => {
      for (const offset of range(32 * 12)) {
        rates.observe({ month: monthFromNumber(1999 * 12 + offset), euribor3mPct, euribor12mPct, tmePct }, false);
      }
    });
  }

  collector(id, weight, from = '1998-12-01') {
    return this.on(this.fund.collectors.get(id), (collector) => collector.weigh({ from, name: id, weight }, false));
  }

  hypotheses(generation, date, values = HYPOTHESES) {
    return this.on(this.fund.generations.get(generation), (target) => target.hypothesise({ date, ...values }, false));
  }

  parameter(name, from, value) {
    const change = { name, from, value, reason: 'Amendment' };
    return this.on(this.fund.parameters, (all) => all.change(change, this.fund.calendar.closedUntil, false));
  }

  loan(terms = {}) {
    const row = { ...LOAN, ...terms };
    return this.on(this.simulation.loans.get(row.loanId), (loan) => loan.register(termsOf(row), this.context));
  }

  declare(...rows) {
    for (const row of rows.flat()) {
      const loan = this.simulation.loans.get(row.loanId ?? LOAN.loanId);
      this.on(loan, () => loan.declare(declarationOf(row), this.context));
    }
    return this;
  }

  change(row) {
    const loan = this.simulation.loans.get(row.loanId ?? LOAN.loanId);
    return this.on(loan, () => loan.change(changeOf({ reason: 'Agreed', ...row }), this.context));
  }

  pay(collectorId, date, amount, callId) {
    const payment = { reference: `P${String(this.log.length).padStart(6, '0')}`, collectorId, date, amount, callId };
    return this.on(this.fund.collectors.get(collectorId), (payer) => payer.pay(payment, false, () => undefined));
  }

  adjust(row) {
    const { collectors } = this.fund;
    const adjustment = { reason: 'Agreed', ...row };
    const check = () => checkAdjustment(adjustment, collectors.newLedger(), (id) => collectors.get(id).exists);
    return this.on(collectors.get(row.collectorId), (collector) => collector.adjust(adjustment, false, check));
  }

  earn(reference, date, amount, generation) {
    return this.on(this.fund.income, (income) => income.earn({ reference, date, amount, generation }, false));
  }

  async run(until) {
    this.log.push(...(await this.simulation.closeUntil(until)));
    return this;
  }

  /** The data of the events of one type, each with its date and stream. */
  events(type) {
    return this.log
      .filter((event) => event.type === `${type}.v1`)
      .map(({ date, stream, data }) => ({ date, stream, ...data }));
  }

  view(day = '2030-01-01', loanId = LOAN.loanId) {
    return loanView(this.simulation.loans.get(loanId), { day, rulesOn: this.fund.parameters.on });
  }

  debt(collectorId, callId) {
    return this.fund.collectors.get(collectorId).debts.get(callId);
  }

  statement() {
    return statementOf(this.log.flatMap(movementsOf), this.fund.calendar.closedUntil);
  }
}

/** Rates, one collector and generation 1999, whose endowment is 24,210.56 in four parts of 6,052.64. */
export const runningDesk = () => new Desk().rates().collector('A', '1').hypotheses(1999, '1999-03-10');
