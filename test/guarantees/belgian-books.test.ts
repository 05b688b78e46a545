import { Database } from '../../src/database/database.js';
import { FirstSchemeBooks } from '../../src/guarantees/first-scheme/first-scheme-books.js';
import { secondLoanDetailSchema } from '../../src/guarantees/second-scheme/second-scheme.views.js';
import { codes, guaranteeApp, refusal } from './support.js';

const api = guaranteeApp();

const first = (lenderId, loanId, principal, more) => ({
  lenderId,
  loanId,
  borrowerId: loanId,
  grantDate: '2020-06-01',
  maturityDate: '2021-06-01',
  principal,
  ...more,
});
const second = (lenderId, loanId, principal, more) => ({
  ...first(lenderId, loanId, principal),
  grantDate: '2021-01-04',
  maturityDate: '2024-01-04',
  sme: true,
  optedIn: true,
  liquidityNeeds: '1000000',
  ...more,
});
const entry = (lenderId, loanId, date, type, more) => ({ lenderId, loanId, date, type, ...more });
const lender = (lenderId, marketSharePct = '1') =>
  api.app.record('be-lenders', { lenderId, marketSharePct, businessCredit: '5000000' });
const loanOf = async (path) => secondLoanDetailSchema.parse(await api.get(`be-second/loans/${path}`));
const covers = async (lenderId) =>
  (await api.get(`be-second/loans?lenderId=${lenderId}`)).items.map((loan) => [
    loan.loanId,
    loan.cover,
    loan.guaranteedPrincipal,
    ...codes(loan),
  ]);

describe('the first scheme', () => {
  test('6.6/2: a loan of 5 that loses half, in a portfolio of 100, gets nothing from the State', async () => {
    await api.app.record('be-first-loans', first('P', '1', '95'), first('P', '2', '5'));
    await api.app.record(
      'be-first-entries',
      entry('P', '2', '2021-02-01', 'default'),
      entry('P', '2', '2021-03-01', 'loss', { amount: '5' }),
      entry('P', '2', '2021-04-01', 'recovery', { amount: '2.5' }),
    );
    expect(await api.get('be-first/portfolios/P')).toMatchObject({
      referenceAmount: '100.00',
      loss: '2.50',
      stateShare: '0.00',
      final: true,
    });
    expect((await api.get('be-first/portfolios/P?asOf=2021-03-31')).stateShare).toBe('1.00');
    expect((await api.get('be-first/portfolios/P?asOf=2020-12-30')).final).toBe(false);
  });

  test('loans outside the scheme bring neither principal nor loss', async () => {
    const { warnings } = await api.app.record(
      'be-first-loans',
      first('P', '3', '50', { grantDate: '2020-03-31', maturityDate: '2021-03-31' }),
      first('P', '4', '50', { maturityDate: '2021-06-02' }),
      first('P', '5', '50', { deselected: true }),
    );
    await api.app.record('be-first-entries', entry('P', '5', '2021-03-01', 'loss', { amount: '50' }));
    expect(warnings).toEqual(['Loan 5 is not guaranteed. The lender deselected it.']);
    const { items } = await api.get('be-first/loans?lenderId=P&inPortfolio=false');
    expect(items.map(codes)).toEqual([['outside_window'], ['term_too_long'], ['deselected']]);
    expect(await api.app.report('be-first-portfolios')).toMatchObject([{ referenceAmount: '100.00', loss: '2.50' }]);
  });

  test('repayments leave the layers where they are', async () => {
    await api.app.record(
      'be-first-entries',
      entry('P', '1', '2021-05-01', 'repayment', { amount: '80' }),
      entry('P', '1', '2021-07-01', 'loss', { amount: '7', interest: '0.50' }),
    );
    const portfolio = await api.app.get(FirstSchemeBooks).portfolioOn('P', '2021-12-31', api.app.get(Database));
    expect(portfolio).toMatchObject({
      referenceAmount: '100.00',
      outstanding: '8.00',
      loss: '10.00',
      stateShare: '5.00',
      layers: [{ loss: '3.00' }, { loss: '2.00', stateShare: '1.00' }, { loss: '5.00', stateShare: '4.00' }],
      loans: [
        { loanId: '1', outstanding: '8.00', maturityDate: '2021-06-01', inDefault: false },
        { loanId: '2', outstanding: '0.00', inDefault: true },
      ],
    });
  });

  test('refuses a recovery above the loss, and has no portfolio for an unknown lender', async () => {
    const recovery = entry('P', '2', '2022-01-01', 'recovery', { amount: '2.51' });
    expect(refusal(await api.post('be-first/entries', recovery))).toEqual([422, 'amount_too_large', 'amount']);
    expect(refusal(await api.request('be-first/portfolios/none'))).toEqual([404, 'unknown_portfolio', 'lenderId']);
  });
});

describe("the second scheme's ceilings", () => {
  test('4.24: A borrows 60 of a cap of 100, which leaves B and C 40, in whatever order they are entered', async () => {
    await lender('G');
    const member = (id, principal, grantDate) =>
      second('G', id, principal, { groupId: 'ABC', liquidityNeeds: '100', grantDate });
    await api.app.record(
      'be-second-loans',
      member('C', '50', '2021-03-01'),
      member('B', '10', '2021-02-01'),
      member('A', '60', '2021-01-04'),
    );
    expect(await covers('G')).toEqual([
      ['A', 'full', '60.00'],
      ['B', 'full', '10.00'],
      ['C', 'partial', '30.00', 'above_group_cap'],
    ]);
    const { items } = await api.get('be-second/portfolios/G/groups?asOf=2021-01-31');
    expect(items).toMatchObject([{ groupId: 'ABC', cap: '100.00', headroom: '40.00' }]);
  });

  test('the State shares the loss of the guaranteed part only', async () => {
    await api.app.record('be-second-entries', entry('G', 'C', '2022-01-01', 'default', { amount: '50' }));
    expect((await loanOf('G/C')).workout).toMatchObject({ loss: '50.00', stateShare: '24.00', lenderShare: '26.00' });
  });

  test("other lenders' loans count as declared, and staff can check the declaration", async () => {
    await lender('H');
    const row = second('H', 'D', '30', { groupId: 'ABC', liquidityNeeds: '100', guaranteedElsewhere: '80' });
    await api.app.record('be-second-loans', row);
    expect(await covers('H')).toEqual([['D', 'partial', '20.00', 'above_group_cap']]);
    expect(await api.app.report('be-second-groups', { where: 'lender_id=H' })).toMatchObject([
      { guaranteedElsewhere: '80.00', bookedElsewhere: '100.00' },
    ]);
  });

  test('4.14, 4.25: first-scheme loans lower the cap, unless they are refinanced', async () => {
    await lender('R');
    const firm = { borrowerId: 'firm', liquidityNeeds: '100' };
    const takeover = (refinancedLoanId, grantDate) => ({
      ...firm,
      purpose: 'first_scheme_refinancing',
      forbearanceExpected: true,
      refinancedLoanId,
      grantDate,
    });
    await api.app.record(
      'be-first-loans',
      first('R', 'old', '70', { borrowerId: 'firm' }),
      first('R', 'out', '500', { borrowerId: 'firm', deselected: true }),
    );
    await api.app.record(
      'be-second-loans',
      second('R', '1', '40', firm),
      second('R', '2', '70', takeover('old', '2021-05-01')),
      second('R', '3', '70', takeover('old', '2021-05-02')),
      second('R', '4', '10', takeover('out', '2021-05-03')),
    );
    expect(await covers('R')).toEqual([
      ['1', 'partial', '30.00', 'above_group_cap'],
      ['2', 'full', '70.00'],
      ['3', 'none', '0.00', 'above_group_cap'],
      ['4', 'none', '0.00', 'not_in_first_scheme'],
    ]);
  });

  test('4.7: no cover without an envelope or beyond it, and a dry run says so beforehand', async () => {
    await api.app.record('be-second-loans', second('E', '1', '900000'), second('E', '0', '5', { product: 'leasing' }));
    expect((await covers('E'))[1]).toEqual(['1', 'none', '0.00', 'no_envelope']);

    await lender('E', '0.01');
    const { body } = await api.post('be-second/loans?dryRun=true', second('E', '2', '300000'));
    expect([body.result.guaranteedPrincipal, codes(body.result)]).toEqual(['100000.00', ['above_envelope']]);
    expect(await api.get('be-second/portfolios/E')).toMatchObject({
      envelope: '1000000.00',
      envelopeLeft: '100000.00',
      loanCount: 1,
      excludedCount: 1,
    });
  });

  test('market shares cannot pass 100 %', async () => {
    const share = { lenderId: 'big', marketSharePct: '99', businessCredit: '1' };
    expect(refusal(await api.post('be-lenders', share))).toEqual([422, 'shares_above_whole', 'marketSharePct']);
  });

  test("lists page through every lender's rows", async () => {
    const ids = async (path) => (await api.all(path)).map(({ lenderId, loanId = '' }) => lenderId + loanId).join(' ');
    expect(await ids('be-second/loans')).toBe('E0 E1 GA GB GC HD R1 R2 R3 R4');
    expect(await ids('be-second/portfolios')).toBe('E G H R');
    expect(await ids('be-lenders')).toBe('E G H R');
  });
});

describe("a second-scheme loan's life", () => {
  beforeAll(() => lender('L'));

  test('4.34 (d), from the default to the call', async () => {
    await api.app.record('be-second-loans', second('L', 'shop', '500000'));
    await api.app.record(
      'be-second-entries',
      entry('L', 'shop', '2021-01-04', 'guarantee', { reference: 'region', amount: '100000', pariPassu: true }),
      entry('L', 'shop', '2021-01-04', 'guarantee', { reference: 'credendo', amount: '50000', pariPassu: true }),
      entry('L', 'shop', '2021-02-01', 'premium', { amount: '7000' }),
      entry('L', 'shop', '2022-01-10', 'default', { amount: '500000', interest: '7500' }),
      entry('L', 'shop', '2022-03-01', 'recovery', { amount: '20000' }),
      entry('L', 'shop', '2022-09-01', 'recovery', { amount: '150000' }),
      entry('L', 'shop', '2023-01-10', 'exhausted'),
    );
    // 500,000 × 1,095 / 360 × 0.5 %
    expect(await loanOf('L/shop')).toMatchObject({
      premium: '7604.17',
      premiumPaid: '7000.00',
      status: 'exhausted',
      workout: { loss: '279166.67', stateShare: '223333.34' },
    });

    expect(await api.get('be-second/portfolios/L')).toMatchObject({ callStatus: 'open', claimable: '0.00' });
    expect((await api.get('be-second/portfolios/L?asOf=2028-06-30')).stateShare).toBe('223333.34');
    expect(await api.get('be-second/portfolios/L?asOf=2028-07-01')).toMatchObject({
      callStatus: 'lapsed',
      stateShare: '0.00',
    });
    const late = await api.post('be-second/calls', { lenderId: 'L', calledOn: '2028-07-01' });
    expect(refusal(late)).toEqual([422, 'outside_call_window', 'calledOn']);

    await api.app.record('be-second-calls', { lenderId: 'L', calledOn: '2022-06-01' });
    const claimable = async (asOf) => (await api.get(`be-second/portfolios/L?asOf=${asOf}`)).claimable;
    expect([await claimable('2023-01-09'), await claimable('2028-07-01')]).toEqual(['0.00', '223333.34']);
  });

  const collateral = { amount: '90000', otherPrincipal: '400000' };

  test.each([
    ['even', 'forbearance', { months: 6, otherMonths: 6 }, [], []],
    ['alone', 'forbearance', { months: 6 }, [], []],
    ['uneven', 'forbearance', { months: 6, otherMonths: 5 }, ['uneven_forbearance'], ['uneven_forbearance']],
    ['shared', 'collateral', { ...collateral, sharedAmount: '30000' }, [], []],
    [
      'kept',
      'collateral',
      { ...collateral, sharedAmount: '29999.99' },
      ['unshared_collateral'],
      ['unshared_collateral'],
    ],
    ['exempt', 'collateral', { ...collateral, sharedAmount: '0', exempt: true }, [], []],
    ['pledged', 'transfer', { toNationalBank: true }, [], []],
    ['sold', 'transfer', { toNationalBank: false }, ['transferred'], []],
  ])("%s: the effect of a %s on the loan, and on the borrower's other one", async (id, type, more, own, other) => {
    const sibling = `${id}-2`;
    await api.app.record(
      'be-second-loans',
      second('L', id, '100000'),
      second('L', sibling, '100000', { borrowerId: id }),
    );
    await api.app.record(
      'be-second-entries',
      entry('L', id, '2021-09-01', type, more),
      entry('L', sibling, '2022-01-10', 'default', { amount: '1000' }),
    );
    const [loan, defaulted] = [await loanOf(`L/${id}`), await loanOf(`L/${sibling}`)];
    expect([codes(loan), codes(defaulted)]).toEqual([own, other]);
    expect(defaulted.workout.stateShare).toBe(other.length > 0 ? '0.00' : '800.00');
  });

  test('4.30/1 to 4.30/3: a deferral costs no premium, and may not pass the deadline to call', async () => {
    await api.app.record('be-second-loans', second('L', 'short', '72000', { maturityDate: '2022-04-04' }));
    const defer = (date, months) => api.post('be-second/entries', entry('L', 'short', date, 'forbearance', { months }));
    await defer('2022-03-01', 6);
    // 72,000 × 455 / 360 × 0.5 %
    expect(await loanOf('L/short')).toMatchObject({ dueDate: '2022-10-04', premium: '455.00', cover: 'full' });
    expect((await defer('2022-09-01', 69)).body).toMatchObject({ code: 'deferred_too_long', article: 'Q&A 4.30/1' });
    expect((await defer('2022-09-01', 68)).status).toBe(201);
  });

  test.each([
    ['entries', entry('L', 'short', '2023-01-01', 'recovery', { amount: '1' }), 'not_in_default', 'type'],
    ['entries', entry('L', 'short', '2023-01-01', 'default', { amount: '72001' }), 'amount_too_large', 'amount'],
    ['entries', entry('L', 'short', '2023-01-01', 'guarantee', { amount: '1' }), 'missing_value', 'pariPassu'],
    ['entries', entry('L', 'shop', '2024-01-01', 'cure'), 'recourse_exhausted', 'type'],
    ['loans', second('L', 'x', '1', { liquidityNeeds: undefined }), 'missing_value', 'liquidityNeeds'],
    ['loans', second('L', 'x', '1', { refinancedLoanId: 'old' }), 'invalid_value', 'refinancedLoanId'],
    ['loans', second('L', 'x', '1', { maturityDate: '2020-01-01' }), 'invalid_value', 'maturityDate'],
  ])('refuses among %s %j', async (path, row, code, field) => {
    expect(refusal(await api.post(`be-second/${path}`, row))).toEqual([422, code, field]);
  });

  test('a mistaken call or market share can be put right', async () => {
    const key = { lenderId: 'L' };
    await api.correct({ kind: 'be-second-calls', key });
    await api.correct({
      kind: 'be-lenders',
      key,
      replacement: { ...key, marketSharePct: '2', businessCredit: '30000' },
    });
    expect(await api.get('be-second/portfolios/L')).toMatchObject({ callStatus: 'open', envelope: '200000000.00' });
  });
});
