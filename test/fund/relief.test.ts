import { Desk, proofs } from './desk.js';

const viewOf = (terms, ...declarations) =>
  new Desk()
    .loan(terms)
    .declare(...declarations)
    .view();
const dues = (view) => view.reducedInstalments.map(({ due }) => due);
const refusalOf = (act) => {
  try {
    act();
  } catch ({ code, field, article }) {
    return { code, field, article };
  }
  return undefined;
};

describe('cover (art. 1-1, 10)', () => {
  test.each([
    ['1999-04-01', undefined, undefined],
    ['2003-12-31', undefined, undefined],
    ['1999-01-01', true, undefined],
    ['1999-03-31', undefined, 'optedIn'],
    ['1998-12-31', true, 'offerDate'],
    ['2004-01-01', undefined, 'offerDate'],
  ])('an offer of %s, opted in: %s, is refused on: %s', (offerDate, optedIn, field) => {
    const terms = { offerDate, optedIn, contractDate: '2004-01-20', firstDueDate: '2004-03-05' };
    expect(refusalOf(() => new Desk().loan(terms))?.field).toBe(field);
  });

  test('the generation is the year of the contract, and a successor scheme moves the window', () => {
    const terms = { offerDate: '2026-12-20', contractDate: '2027-01-10', firstDueDate: '2027-03-05' };
    expect(new Desk().parameter('coverUntil', '2026-01-01', '2030-12-31').loan(terms).view().generation).toBe(2027);
  });

  test('francs convert on entry', () => {
    const view = viewOf({ instalment: '2500.00', currency: 'FRF' });
    expect(view.instalment).toBe('381.12');
  });
});

describe('which instalment a date acts on (art. 1-4)', () => {
  test.each([
    ['2001-02-17', '2001-04-05'], // 16 days before 5 March
    ['2001-02-18', '2001-05-05'], // 15 days before it
  ])('a card of %s reduces the instalment of %s', (date, due) => {
    expect(dues(viewOf({}, { type: 'claim', date }))).toEqual([due]);
  });

  test('due dates count from the first, so the 31st comes back after February', () => {
    const view = viewOf({ firstDueDate: '1999-07-31' }, proofs('2000-12-01', 3));
    expect(dues(view)).toEqual(['2001-01-31', '2001-02-28', '2001-03-31']);
  });

  test('a missing certificate suspends the relief, and a later one resumes it', () => {
    const view = viewOf({}, proofs('2001-01-10', 5).toSpliced(2, 1));
    expect(dues(view)).toEqual(['2001-03-05', '2001-04-05', '2001-06-05', '2001-07-05']);
    expect(view.periods.map(({ firstMonth, paymentMonth }) => [firstMonth, paymentMonth])).toEqual([
      ['2001-03', '2001-05'],
      ['2001-06', '2001-08'],
    ]);
  });

  test("the view gives the next certificate's deadline", () => {
    const { episodes } = new Desk().loan().declare(proofs('2001-01-10', 1)).view('2001-01-11');
    expect(episodes[0].nextCertificate).toEqual({ deadline: '2001-02-17', secures: '2001-04-05' });
  });
});

describe('claims (art. 1-3, 1-5-2)', () => {
  test.each([
    ['1999-11-19', 'too_early'],
    ['1999-11-20', undefined],
  ])('unemployment since %s is refused as: %s', (since, ground) => {
    expect(viewOf({}, { type: 'claim', date: '1999-12-01', since }).episodes[0].refusal?.ground).toBe(ground);
  });

  test('a third claimant is refused, but a refused claim takes no place', () => {
    const claim = (borrower, date) => ({ type: 'claim', date, borrower });
    const claims = [claim(3, '1999-08-01'), claim(1, '2001-01-10'), claim(2, '2002-01-10'), claim(3, '2003-01-10')];
    const { episodes } = viewOf({ borrowers: 3 }, claims, claim(1, '2004-01-10'));
    expect(episodes.map(({ refusal }) => refusal?.ground)).toEqual([
      'too_early',
      undefined,
      undefined,
      'too_many_claimants',
      undefined,
    ]);
  });

  test('nothing is reduced in the first twelve months', () => {
    expect(dues(viewOf({}, proofs('2000-01-10', 5)))).toEqual(['2000-06-05', '2000-07-05']);
  });

  test('work resumed within twelve months gives nothing', () => {
    const resumed = (since) =>
      viewOf({}, proofs('2000-03-10', 2), { type: 'return_to_work', date: '2000-05-25', since });
    expect(dues(resumed('2000-05-20'))).toEqual([]);
    expect(dues(resumed('2000-05-21'))).toEqual(['2000-06-05']);
  });

  test('a stop ends the relief at the instalment that it acts on', () => {
    expect(dues(viewOf({}, proofs('2001-01-10', 3), { type: 'stop', date: '2001-03-12' }))).toEqual([
      '2001-03-05',
      '2001-04-05',
    ]);
  });

  test('a certificate with no claim is kept, with a warning', () => {
    const desk = new Desk().loan().declare({ type: 'certificate', date: '2001-01-10' });
    expect(desk.outcome.warning).toMatch(/no claim/);
    expect(dues(desk.view())).toEqual([]);
  });

  test('a borrower that the loan lacks is refused', () => {
    expect(refusalOf(() => viewOf({}, proofs('2001-01-10', 1, 3)))).toMatchObject({ field: 'borrower' });
  });
});

describe('the reduction (art. 1-5)', () => {
  const reductions = (view) => view.reducedInstalments.map(({ reduction }) => reduction);

  test.each([
    ['500.01', undefined, ['250.01']],
    ['500.00', '250.00', ['250.00']],
    ['500.00', '300.00', ['200.00']],
    ['500.00', '500.00', []],
  ])('of %s with an APL of %s is %j', (instalment, apl, expected) => {
    expect(reductions(viewOf({ instalment, apl }, proofs('2001-01-10', 1)))).toEqual(expected);
  });

  test('the latest since wins, then the latest declared', () => {
    const amounts = [
      { type: 'instalment', date: '2001-01-01', since: '2001-04-05', amount: '700.00' },
      { type: 'instalment', date: '2001-01-02', since: '2001-02-01', amount: '600.00' },
      { type: 'instalment', date: '2001-01-03', since: '2001-04-05', amount: '800.00' },
    ];
    expect(reductions(viewOf({}, amounts, proofs('2001-01-10', 2)))).toEqual(['300.00', '400.00']);
  });

  test('two unemployed borrowers give one reduction', () => {
    expect(reductions(viewOf({}, proofs('2001-01-10', 2, 1), proofs('2001-01-10', 2, 2)))).toEqual([
      '250.00',
      '250.00',
    ]);
  });

  test('rights stop at twelve months, and start afresh 96 months after the contract', () => {
    const view = viewOf({}, proofs('2006-01-10', 30));
    expect(view.periods.map(({ firstMonth, months }) => [firstMonth, months])).toEqual([
      ['2006-03', 12],
      ['2007-06', 12],
    ]);
  });

  test('a quarterly instalment takes three months of rights and of APL', () => {
    const view = viewOf({ frequency: 'quarterly', instalment: '1500.00', apl: '300.00' }, proofs('2001-01-10', 18));
    expect(dues(view)).toEqual(['2001-07-05', '2001-10-05', '2002-01-05', '2002-04-05']);
    expect(view.periods).toMatchObject([
      { firstMonth: '2001-05', months: 12, deferred: '2400.00', paymentMonth: '2002-05' },
    ]);
  });
});

describe('repayment (art. 1-8)', () => {
  const ptz = { ptzInstalment: '100.00', ptzFirstDueDate: '2010-01-05', ptzTermMonths: 72 };

  test("the PAS's last instalment ends a period, and what follows is repaid after the 0 % loan", () => {
    const view = viewOf(ptz, proofs('2014-03-10', 4));
    expect(view.periods).toMatchObject([
      { firstMonth: '2014-05', months: 2, deferred: '600.00' },
      { firstMonth: '2014-07', months: 2, deferred: '100.00' },
    ]);
    expect(view.repayments).toEqual([
      { month: '2014-07', amount: '300.00' },
      { month: '2014-08', amount: '300.00' },
      { month: '2016-01', amount: '50.00' },
      { month: '2016-02', amount: '50.00' },
    ]);
  });

  test('a schedule may double the months, and no more', () => {
    const scheduled = (months) => viewOf({}, proofs('2001-01-10', 2), { type: 'schedule', date: '2002-01-01', months });
    expect(scheduled(3).repayments.map(({ amount }) => amount)).toEqual(['166.67', '166.67', '166.66']);
    expect(scheduled(4).repayments).toHaveLength(4);
    expect(refusalOf(() => scheduled(5))).toEqual({ code: 'schedule_too_long', field: 'months', article: '1-8' });
  });

  test('a schedule that was right on its day stands, and shrinks with the months that a later return takes away', () => {
    const lateReturn = { type: 'return_to_work', date: '2002-01-15', since: '2001-03-01' };
    const view = viewOf({}, proofs('2001-01-10', 6), lateReturn, { type: 'schedule', date: '2001-11-01', months: 12 });
    expect(view.repayments).toHaveLength(4);
  });

  test('a prepayment ends the relief, and the deferred sums fall due at once', () => {
    const view = viewOf({}, proofs('2001-01-10', 4), { type: 'prepaid', date: '2001-04-20' });
    expect(view.repayments).toEqual([{ month: '2001-04', amount: '500.00' }]);
  });

  test('a new term moves the repayment, and prepaying the PAS alone leaves the 0 % loan', () => {
    const desk = () => new Desk().loan(ptz).declare(proofs('2001-01-10', 1));
    const longer = desk().change({ type: 'new_term', date: '2005-01-01', termMonths: 192 });
    expect(longer.view().repayments[0].month).toBe('2015-07');
    const prepaid = desk().change({ type: 'pas_prepaid', date: '2011-02-10' }).view();
    expect([prepaid.repayments[0].month, prepaid.lastDueDate]).toEqual(['2011-03', '2015-12-05']);
  });
});

describe('undue sums (art. 1-7)', () => {
  const lateReturn = { type: 'return_to_work', date: '2001-06-20', since: '2001-03-01' };

  test('a late return makes past reductions undue, and gives their months back', () => {
    const view = new Desk().loan().declare(proofs('2001-01-10', 6), lateReturn).view('2001-12-31');
    expect(view.undue.instalments.map(({ due }) => due)).toEqual(['2001-05-05', '2001-06-05']);
    expect([view.undue.owed, view.rightsLeft]).toEqual(['500.00', 10]);
  });

  test('no more than the undue sum can be recovered', () => {
    const desk = new Desk().loan().declare(proofs('2001-01-10', 6), lateReturn);
    const recover = (date, amount) => desk.change({ type: 'undue_recovered', date, amount });
    expect(recover('2001-07-01', '300.00').view().undue.owed).toBe('200.00');
    expect(refusalOf(() => recover('2001-08-01', '200.01'))).toMatchObject({ code: 'more_than_owed' });
  });
});
