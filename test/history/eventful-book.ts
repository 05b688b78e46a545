import { ReopenGeneration } from '../../src/generations/commands/reopen-generation.js';
import { range } from '../../src/kernel/collections.js';
import { shiftMonth } from '../../src/kernel/dates.js';
import { Money } from '../../src/kernel/money.js';
import { closeUntil, correct } from './support.js';

const RATES = { euribor3mPct: '3', euribor12mPct: '3.2', tmePct: '4.5' };
const reason = 'Agreed by the board';

const loan = (loanId, more) => ({
  loanId,
  lenderId: `BANQUE-${loanId[0]}`,
  offerDate: '1999-04-10',
  contractDate: '1999-05-01',
  firstDueDate: '1999-06-05',
  termMonths: 36,
  instalment: '600.00',
  borrowers: 1,
  ...more,
});

/** A claim of 1 June 2000 acts on 5 August, and each certificate on one month more (art. 1-4). */
const spell = (loanId, certificates) => [
  { loanId, date: '2000-06-01', type: 'claim', since: '2000-05-20' },
  ...range(certificates).map((k) => ({ loanId, date: `${shiftMonth('2000-07', k)}-01`, type: 'certificate' })),
];

/**
 * An invented generation that meets every event of the fund in five years. Its initial sizing can be done on paper:
 * 100 loans × 12 months × 10 % × 31.76 (a twelfth of the floor) = 3,811.20. Half is the endowment, 476.40 a quarter,
 * of which NORD pays 285.84, and SUD and EST 95.28 each.
 */
export async function liveEventfulBook(app) {
  await open(app);
  await collectIn1999(app);
  await relieveIn2000(app);
  await closeAndReopen(app);
}

async function open(app) {
  const months = range(60).map((k) => shiftMonth('1999-01', k));
  await app.record('rates', ...months.filter((month) => month !== '2000-07').map((month) => ({ month, ...RATES })));
  const from = '1998-12-01';
  await app.record(
    'collectors',
    { collectorId: 'NORD', name: 'Logis du Nord', from, weight: '3' },
    { collectorId: 'SUD', name: 'Cœur de Méditerranée', from, weight: '1', email: 'compta@sud.example' },
    { collectorId: 'EST', name: 'Habitat de l’Est', from, weight: '1' },
    { collectorId: 'SUD', name: 'Cœur de Méditerranée', from: '2001-01-01', weight: '9' },
  );
  const expected = { loans: 100, meanYears: '1', meanInstalment: '600.00', coborrowerPct: '0' };
  await app.record(
    'hypotheses',
    { generation: 1999, date: '1999-03-01', ...expected, unemploymentPct: '10', ...RATES },
    { generation: 1999, date: '1999-11-01', unemploymentPct: '90' },
  );
  const ptz = { ptzInstalment: '90.00', ptzFirstDueDate: '1999-06-05', ptzTermMonths: 36 };
  await app.record('loans', ...['A-1', 'A-2', 'B-1', 'B-9'].map((id) => loan(id)), loan('B-2', ptz));
  await app.record(
    'parameters',
    { name: 'marginPct', from: '2000-01-01', value: '1.5', reason },
    { name: 'surchargePct', from: '2000-01-01', value: '2', reason },
  );
  await app.record('declarations', { loanId: 'A-2', date: '1999-09-01', type: 'claim', since: '1999-08-01' });
  await correct(app, 'loans', { loanId: 'B-9' });
  await correct(app, 'collectors', { collectorId: 'SUD', from: '2001-01-01' });
  await correct(app, 'hypotheses', { generation: 1999, date: '1999-11-01' });
  await correct(app, 'parameters', { name: 'surchargePct', from: '2000-01-01' });
}

async function collectIn1999(app) {
  const pay = (reference, collectorId, date, amount) => ({ reference, collectorId, date, amount });
  await app.record(
    'payments',
    pay('N-1', 'NORD', '1999-03-20', '1200.00'),
    pay('S-1', 'SUD', '1999-05-10', '381.12'),
    pay('E-1', 'EST', '1999-03-25', '381.11'),
    pay('E-2', 'EST', '1999-04-25', '10.00'),
  );
  await app.record(
    'income',
    { reference: 'I-1', date: '1999-06-30', amount: '12.00' },
    { reference: 'I-2', date: '1999-06-30', amount: '99.00', generation: 1999 },
  );
  await closeUntil(app, '1999-09-30');
  await correct(app, 'payments', { reference: 'E-2' });
  await correct(app, 'income', { reference: 'I-2' });
  const adjust = (collectorId, date, type, more) => ({ collectorId, date, type, reason, ...more });
  await app.record(
    'collector-adjustments',
    adjust('SUD', '1999-05-05', 'waiver', { callId: '1999-endowment-1' }),
    adjust('EST', '1999-12-01', 'write_off', { callId: '1999-endowment-4' }),
    adjust('NORD', '1999-10-15', 'credit_refund', { amount: '50.00' }),
    adjust('NORD', '1999-10-16', 'credit_refund', { amount: '1.00' }),
    adjust('EST', '2000-06-01', 'merger', { successorId: 'NORD' }),
  );
  await correct(app, 'collector-adjustments', { collectorId: 'NORD', date: '1999-10-16', type: 'credit_refund' });
  await closeUntil(app, '2000-01-31');
}

async function relieveIn2000(app) {
  await correct(app, 'declarations', { loanId: 'A-2', date: '1999-09-01', type: 'claim' });
  await app.record('declarations', ...spell('A-1', 2), ...spell('B-1', 3), {
    loanId: 'B-1',
    date: '2001-01-10',
    type: 'return_to_work',
    since: '2000-08-10',
  });
  const agreement = { generation: 1999, stateAgreement: 'E-1', ueslAgreement: 'U-1', reason };
  await app.record('revisions', { ...agreement, date: '2000-12-31' }, { ...agreement, date: '2001-12-31' });
  await correct(app, 'revisions', { generation: 1999, date: '2001-12-31' });
  // The run stops for want of July's rates, and goes on once it has them.
  await closeUntil(app, '2001-01-31');
  await app.record('rates', { month: '2000-07', ...RATES });
  await closeUntil(app, '2001-01-31');
  await correct(app, 'rates', { month: '2000-07' }, { month: '2000-07', tmePct: '4.6' });
  await app.record(
    'loan-changes',
    { loanId: 'B-1', date: '2001-02-15', type: 'undue_recovered', amount: '300.00', reason },
    { loanId: 'B-1', date: '2001-06-01', type: 'transferred', lenderId: 'BANQUE-C', reason },
    { loanId: 'B-2', date: '2001-06-01', type: 'pas_prepaid', reason },
    { loanId: 'A-2', date: '2001-06-01', type: 'new_term', termMonths: 120, reason },
  );
  await correct(app, 'loan-changes', { loanId: 'A-2', date: '2001-06-01', type: 'new_term' });
  await payEverything(app, '2001-02-20');
}

async function closeAndReopen(app) {
  await payEverything(app, '2002-02-20');
  await closeUntil(app, '2003-01-31');
  await app.record('declarations', ...spell('B-2', 0));
  await closeUntil(app, '2003-02-10');
  await app.submit(ReopenGeneration, { generation: 1999, reason: 'A claim was found in the archives' });
  await payEverything(app, '2003-02-20');
  await closeUntil(app, '2004-01-01');
}

async function payEverything(app, date) {
  await closeUntil(app, date);
  for (const collectorId of ['NORD', 'SUD']) {
    const calls = await app.report('calls', { where: `collector_id=${collectorId}` });
    const owed = Money.sum(calls.flatMap((call) => [Money.of(call.unpaid), Money.of(call.surchargeUnpaid)]));
    const payment = { reference: `${collectorId}-${date}`, collectorId, date, amount: owed.toString() };
    if (owed.isPositive()) await app.record('payments', payment);
  }
}
