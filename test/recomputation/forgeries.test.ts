import { exportToFile } from '../../src/audit/archive/export-log.js';
import { Database } from '../../src/database/database.js';
import { fundChecks } from '../../src/recomputation/fund.checks.js';
import { natureOf } from '../../src/recomputation/event-nature.js';
import { readEvents, scratch } from '../audit/support.js';
import { liveEventfulBook } from '../history/eventful-book.js';
import { expectVerified } from '../history/support.js';
import { startApp } from '../support/app.js';

const path = scratch();
const isOfTheFund = ({ stream }) => /^(loan|collector|generation|income|calendar)-/.test(stream);
let app, log, decisions;

beforeAll(async () => {
  app = await startApp();
  await liveEventfulBook(app);
  await exportToFile(app.get(Database), path('book.jsonl'));
  log = readEvents(path('book.jsonl'));
  decisions = log.filter((event) => event.cause.startsWith('close:') && isOfTheFund(event));
});
afterAll(() => app.close());

/** The check alone, on a history whose positions and versions a forger has made consistent. */
async function recompute(events, batch = 97) {
  const versions = new Map();
  const forged = events.map((event, index) => {
    versions.set(event.stream, (versions.get(event.stream) ?? 0) + 1);
    return { ...structuredClone(event), position: index + 1, version: versions.get(event.stream) };
  });
  const [check] = fundChecks();
  try {
    for (let start = 0; start < forged.length; start += batch) {
      const finding = await check.take(forged.slice(start, start + batch));
      if (finding) return finding;
    }
    return await check.finish();
  } finally {
    await check.dispose();
  }
}

const first = (type, where = () => true) => log.find((event) => event.type === type && where(event));
const replacing = (event, ...others) => log.toSpliced(event.position - 1, 1, ...others);
const oneOfEachType = () => [...new Map(decisions.map((event) => [event.type, event])).values()];
const at = (position, words) => ({ position, message: expect.stringContaining(words) });

test('an honest history passes, however it is cut into batches', async () => {
  await expectVerified(app);
  expect(await recompute(log, 1)).toBeUndefined();
  expect(decisions.filter((event) => natureOf(event) !== 'decision')).toEqual([]);
  expect(oneOfEachType()).toHaveLength(22);
});

test('a decision of any type is named when it is altered, left out or doubled', async () => {
  for (const event of oneOfEachType()) {
    const { position, type, data } = event;
    const altered = await recompute(replacing(event, { ...event, data: { ...data, bonus: '0.01' } }));
    expect([type, altered]).toEqual([type, at(position, 'bonus is recorded as "0.01", but the rules give nothing')]);
    const next = log.slice(position).find(isOfTheFund);
    expect([type, (await recompute(replacing(event)))?.position]).toEqual([type, next.position - 1]);
    expect([type, (await recompute(replacing(event, event, event)))?.position]).toEqual([type, position + 1]);
  }
});

test('a missing subsidy is described', async () => {
  const subsidy = first('loan.subsidy_booked.v1');
  expect(await recompute(replacing(subsidy))).toEqual(
    at(subsidy.position, 'missing before this event: loan.subsidy_booked.v1 of 381.12 in loan-A-1 on 2000-11-30'),
  );
});

test('a changed fact shows at the first decision that read it', async () => {
  const terms = first('loan.registered.v1', ({ stream }) => stream === 'loan-A-1');
  const forged = replacing(terms, { ...terms, data: { ...terms.data, instalment: '601.00' } });
  const corrected = first('generation.sized.v1', ({ data }) => data.kind === 'corrected');
  expect(await recompute(forged)).toEqual(at(corrected.position, 'instalment'));
});

test('a decision is not believed for its cause', async () => {
  const subsidy = first('loan.subsidy_booked.v1');
  expect(await recompute(replacing(subsidy, { ...subsidy, cause: 'import' }))).toEqual(
    at(subsidy.position, '"import"'),
  );
  const gift = { ...subsidy, stream: 'loan-A-2', cause: 'import' };
  expect(await recompute([...log, gift])).toEqual(at(log.length + 1, 'a day already closed'));
  expect(await recompute([...log, { ...gift, date: '2004-06-30' }])).toEqual(at(log.length + 1, 'no such decision'));
  expect(await recompute([...log, { ...gift, stream: 'other-1' }])).toEqual(at(log.length + 1, 'never writes'));
});

test('a fact cannot hide inside a close', async () => {
  const [call, payment] = [first('collector.called.v1'), first('collector.paid.v1')];
  const slipped = { ...payment, cause: call.cause, data: { ...payment.data, reference: 'GHOST' } };
  expect(await recompute(replacing(call, call, slipped))).toEqual(at(call.position + 1, 'inside a close'));
});

test('a fact cannot rewrite a closed day, nor pass for one entered in time', async () => {
  expect(await recompute([...log, first('parameters.changed.v1')])).toEqual(at(log.length + 1, 'a closed day'));
  const late = first('loan.declared.v1', ({ data }) => data.enteredOn);
  const { enteredOn, ...data } = late.data;
  expect(await recompute(replacing(late, { ...late, data }))).toEqual(
    at(late.position, `${enteredOn} was the open day`),
  );
});

test('days cannot be skipped, closed without their decisions, or closed without their inputs', async () => {
  const second = first('calendar.days_closed.v1', ({ date }) => date === '2000-01-31');
  const skipping = { ...second, data: { from: '1999-10-02' } };
  expect(await recompute(replacing(second, skipping))).toEqual(at(second.position, 'the open day was 1999-10-01'));
  const stretched = { ...second, date: '2001-01-31' };
  expect((await recompute(replacing(second, stretched))).position).toBe(second.position);
  const rate = first('rates.observed.v1', ({ data }) => data.month === '1999-12');
  expect((await recompute(replacing(rate))).message).toMatch(/could not be: a rate is missing: .* 1999-12/);
});

test('a log that ends inside a close was cut', async () => {
  const { position } = first('loan.subsidy_booked.v1');
  expect(await recompute(log.slice(0, position))).toEqual(at(position, 'cut'));
});

test('an event that the rules cannot read is named', async () => {
  const rate = first('rates.observed.v1');
  const forged = replacing(rate, { ...rate, data: { ...rate.data, tmePct: 'much' } });
  expect(await recompute(forged)).toEqual(at(rate.position, 'much'));
});
