import { Debt } from '../../src/collectors/rules/debt.js';
import { Decimal } from '../../src/kernel/decimal.js';
import { Money } from '../../src/kernel/money.js';
import { CONVENTION_RULES } from '../../src/parameters/rules/fund-rules.js';
import { stillToPay } from '../../src/treasury/rules/pledges.js';

const weights = new Map([
  ['A', new Decimal(3)],
  ['B', new Decimal(1)],
]);
const owedByB = (amount) =>
  new Debt({ collectorId: 'B', generation: 2000, kind: 'annual', issued: '2001-01-01', amount });

// Art. 4-3, for a contribution of 100.
it.each([
  ['ten contributions at the end of n', false, {}, [], ['750.00', '250.00']],
  ['nine once the first is paid', false, { 2001: '100' }, [], ['675.00', '225.00']],
  ['still ten for a collector that has not paid it', false, { 2001: '100' }, [owedByB('25')], ['675.00', '250.00']],
  ["and never the endowment's adjustment", false, { 2001: '140' }, [owedByB('35')], ['675.00', '250.00']],
  ['five at the first revision, whatever was unpaid', true, {}, [owedByB('25')], ['375.00', '125.00']],
  ['three once two of those are paid', true, { 2006: '100', 2007: '100' }, [], ['225.00', '75.00']],
])('what is still to pay: %s', (_, revised, calls, debts, expected) => {
  const called = new Map(Object.entries(calls).map(([year, amount]) => [Number(year), Money.of(amount)]));
  const generation = { generation: 2000, contribution: Money.of('100'), revised, called };
  const sums = stillToPay([generation], { weights, debts, holderOf: (id) => id }, CONVENTION_RULES);
  expect([...sums.values()].map(String)).toEqual(expected);
});
