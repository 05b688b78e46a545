import { guaranteeApp } from './support.js';

const api = guaranteeApp();

/** Ids that begin alike, and one that holds the separator of stream names. */
const [OWN, ...OTHERS] = ['A', 'A:1', 'A1', 'A-é%'];
const asOwn = { role: 'lender', party: OWN };

function factsOf(lenderId) {
  const loan = { lenderId, loanId: '1:1', principal: '100', grantDate: '2020-09-01' };
  const belgian = { ...loan, borrowerId: 'B' };
  const entry = { lenderId, loanId: '1:1', date: '2021-02-01', type: 'default' };
  return {
    'pge/loans': { ...loan, initialRate: '0.9' },
    'pge/entries': entry,
    'be-first/loans': { ...belgian, maturityDate: '2021-09-01' },
    'be-first/entries': entry,
    'be-second/loans': { ...belgian, maturityDate: '2022-09-01', sme: true, optedIn: true, turnover: '800' },
    'be-second/entries': { ...entry, amount: '100' },
    'be-second/calls': { lenderId, calledOn: '2023-01-01' },
  };
}

beforeAll(async () => {
  for (const lenderId of [OWN, ...OTHERS]) {
    await api.app.record('be-lenders', { lenderId, marketSharePct: '1', businessCredit: '50000' });
    for (const [path, row] of Object.entries(factsOf(lenderId))) {
      const { status, body } = await api.post(path, row, { role: 'lender', party: lenderId });
      if (status !== 201) throw new Error(body.detail);
    }
  }
});

test.each(Object.entries(factsOf('A1')))("a lender cannot submit another's %s", async (path, row) => {
  expect((await api.post(path, row, asOwn)).status).toBe(403);
  expect((await api.post(path, row, { role: 'auditor' })).status).toBe(403);
});

test('a lender cannot set its own envelope', async () => {
  const share = { lenderId: OWN, marketSharePct: '1', businessCredit: '50000' };
  expect((await api.post('be-lenders', share, asOwn)).status).toBe(403);
});

test.each([
  'pge/loans',
  'be-first/loans',
  'be-first/portfolios',
  'be-second/loans',
  'be-second/portfolios',
  'be-lenders',
])('%s lists all for staff and its own for a lender', async (path) => {
  const lenders = async (options) => (await api.all(path, options)).map(({ lenderId }) => lenderId).sort();
  expect(await lenders({ role: 'auditor' })).toEqual([OWN, ...OTHERS].sort());
  expect(await lenders(asOwn)).toEqual([OWN]);
  expect((await api.request(`${path}?lenderId=A1`, asOwn)).status).toBe(403);
  expect((await api.request(path, { role: 'collector', party: OWN })).status).toBe(403);
});

test.each([
  'pge/loans/ID/1:1',
  'be-first/loans/ID/1:1',
  'be-first/portfolios/ID',
  'be-second/loans/ID/1:1',
  'be-second/portfolios/ID',
  'be-second/portfolios/ID/groups',
])("%s answers alike for another lender's and for nobody's", async (path) => {
  const status = async (id) => (await api.request(path.replace('ID', id), asOwn)).status;
  expect([await status(OWN), await status('A1'), await status('nobody')]).toEqual([200, 403, 403]);
});

test.each([
  'pge-loans',
  'be-first-loans',
  'be-first-portfolios',
  'be-second-loans',
  'be-second-portfolios',
  'be-second-groups',
])('the %s report gives a lender its own rows only', async (name) => {
  const rows = async (query) =>
    (await api.app.request('GET', `/v1/reports/${name}?format=json${query}`, asOwn)).body.rows;
  const own = await rows('');
  expect(own.map(({ lenderId, bookedElsewhere }) => [lenderId, bookedElsewhere])).toEqual([[OWN, undefined]]);
  expect(await rows('&where=lender_id=A1')).toEqual([]);
  expect(await api.app.report(name)).toHaveLength(4);
});
