import { startApp } from '../support/app.js';
import { openApi } from './api-walk.js';
import { bookOfTwoLenders, CURIOUS, WATCHED } from './two-lenders.js';

let app, call, urls, secrets;

beforeAll(async () => {
  app = await startApp();
  const { watchedImport } = await bookOfTwoLenders(app);
  const api = await openApi(app);
  call = api.call;

  const subsidies = (await app.report('subsidies')).filter(({ loanId }) => loanId === WATCHED.loanId);
  expect(subsidies).toHaveLength(1);
  secrets = [...Object.values(WATCHED), subsidies[0].subsidy, subsidies[0].deferred];

  const stream = `loan-${WATCHED.loanId}`;
  const events = await app.query('SELECT max(position) AS last FROM events WHERE stream = $1 GROUP BY type', [stream]);
  const reports = (await app.request('GET', '/v1/reports')).body.items.map(({ name }) => name);
  const guesses = {
    lender: [WATCHED.lenderId, CURIOUS.lenderId],
    loan: [WATCHED.loanId, CURIOUS.loanId],
    position: events.map(({ last }) => last),
    collector: ['C1'],
    search: ['LOAN', 'QZ', '%'],
    stream: [stream],
    name: reports,
    where: [`lender_id=${WATCHED.lenderId}`, `loan_id=${WATCHED.loanId}`],
    knownAt: [events[0].last],
    cursor: ['0'],
    'asOf|date': ['2002-06-30'],
    'generation|year': [2000],
    'period|rank|number': [1],
    'limit|from|until|to|firstMonth|due|borrower': [],
    '': [WATCHED.loanId, CURIOUS.loanId, WATCHED.lenderId, watchedImport, stream, 1, 2000],
  };
  const forParties = ({ method, roles }) => method === 'GET' && roles?.some((it) => /lender|collector/.test(it));
  urls = api.operations.filter(forParties).flatMap((operation) => urlsOf(operation, guesses));

  // An explanation needs several keys together, which its own list names.
  const { firstMonth } = subsidies[0];
  const known = { loanId: WATCHED.loanId, firstMonth, due: firstMonth, borrower: 1, date: '2001-04-01' };
  const subjects = (await app.request('GET', '/v1/explanations')).body.items;
  for (const { name, keys } of subjects.filter(({ keys }) => keys.includes('loanId'))) {
    const query = new URLSearchParams(Object.entries(known).filter(([key]) => keys.includes(key)));
    urls.push({ url: `/v1/explanations/${name}?${query}`, variants: [] });
  }
});
afterAll(() => app.close());

/** Every combination of guesses at what a route requires; then each of these with each guess at one option. */
function urlsOf({ path, parameters }, guesses) {
  const valuesOf = ({ name, schema }) =>
    (schema?.enum ?? Object.entries(guesses).find(([hint]) => new RegExp(`^(${hint})`).test(name))[1])
      // A workbook is compressed, and holds the rows of the other formats.
      .filter((value) => value !== 'xlsx')
      .map(encodeURIComponent);
  const fill = (url, parameter) =>
    valuesOf(parameter).map((value) =>
      parameter.in === 'path'
        ? url.replace(`{${parameter.name}}`, value)
        : `${url}${url.includes('?') ? '&' : '?'}${parameter.name}=${value}`,
    );
  const inUrl = parameters.filter((parameter) => parameter.in !== 'header');
  const required = inUrl.filter((parameter) => parameter.required);
  const options = inUrl.filter((parameter) => !parameter.required);
  return required
    .reduce((some, parameter) => some.flatMap((url) => fill(url, parameter)), [path])
    .map((url) => ({ url, variants: options.flatMap((parameter) => fill(url, parameter)) }));
}

/** The secrets that answers hold, beyond what their own request said. Options are tried where a route answers. */
async function findings(role, party, { withOptions }) {
  const token = await app.tokenFor(role, party);
  const found = [];
  const look = async (url) => {
    const { status, text } = await call('GET', url, token, { readFeed: true });
    if (status === 500) throw new Error(`${url} broke`);
    const told = secrets.filter((secret) => !url.includes(secret) && text.includes(secret));
    found.push(...told.map((secret) => ({ url, secret })));
    return status;
  };
  for (const { url, variants } of urls) {
    if ((await look(url)) < 400 && withOptions) await Promise.all(variants.map(look));
  }
  return found;
}

it("finds every one of a lender's secrets when that lender looks", async () => {
  const found = await findings('lender', WATCHED.lenderId, { withOptions: false });
  expect(new Set(found.map(({ secret }) => secret))).toEqual(new Set(secrets));
  expect(found.filter(({ url }) => url.startsWith('/v1/explanations/subsidy?'))).not.toEqual([]);
});

it('finds none when another lender looks, by any route, report, feed or explanation', async () => {
  expect(await findings('lender', CURIOUS.lenderId, { withOptions: true })).toEqual([]);
});

it("finds none when a collector looks, even one that has the lender's id", async () => {
  expect(await findings('collector', WATCHED.lenderId, { withOptions: false })).not.toContainEqual(
    expect.objectContaining({ secret: expect.not.stringMatching(WATCHED.lenderId) }),
  );
});

it("answers for another lender's loan as for a loan that does not exist", async () => {
  const token = await app.tokenFor('lender', CURIOUS.lenderId);
  const naming = urls.map(({ url }) => url).filter((url) => url.includes(WATCHED.loanId));
  expect(naming.length).toBeGreaterThan(0);
  for (const url of naming) {
    const real = await call('GET', url, token);
    const unknown = await call('GET', url.replaceAll(WATCHED.loanId, 'LOAN-NIL'), token);
    expect({ url, ...real }).toEqual({ url, ...unknown, text: unknown.text.replaceAll('LOAN-NIL', WATCHED.loanId) });
  }
});

it("neither changes nor quotes another lender's loan when a lender writes under its id", async () => {
  const asCurious = { role: 'lender', party: CURIOUS.lenderId };
  const { loanId } = WATCHED;
  const dates = { offerDate: '2000-01-10', contractDate: '2000-02-01', firstDueDate: '2000-03-05' };
  const loan = { loanId, ...dates, termMonths: 180, instalment: '1.00', borrowers: 1 };
  const attempts = [
    ['/v1/loans', { ...loan, lenderId: CURIOUS.lenderId }],
    ['/v1/loans', { ...loan, lenderId: WATCHED.lenderId }],
    [`/v1/loans/${loanId}/declarations`, { date: '2002-12-01', type: 'prepaid' }],
  ];
  for (const [path, body] of attempts) {
    const { status, bytes } = await app.request('POST', path, { ...asCurious, body });
    expect([403, 409]).toContain(status);
    expect(secrets.filter((secret) => secret !== loanId && bytes.includes(secret))).toEqual([]);
  }
});
