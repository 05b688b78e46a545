import { defaultRepeatStrategy } from 'bullmq';
import { closedUntil } from '../../src/calendar/calendar-state.js';
import { CloseRunner, RUN_LOCKS } from '../../src/calendar/close.runner.js';
import { GoLive } from '../../src/calendar/go-live.js';
import { RunRunner } from '../../src/calendar/run.runner.js';
import { Database } from '../../src/database/database.js';
import { EventLog } from '../../src/event-log/event-log.js';
import { Queues } from '../../src/platform/queues.js';
import { inventBook } from '../back-office/invented-book.js';
import { SetClock, startApp } from '../support/app.js';
import { closeUntil, eventsAfter, expectVerified, headOf, waitFor } from './support.js';

// One book goes from the end of 1999 to the autumn of 2000.
const clock = new SetClock('2000-01-01T09:00:00Z');
let app, other, runs;

beforeAll(async () => {
  app = await startApp({ clock });
  other = await startApp({ clock, databaseUrl: app.databaseUrl });
  runs = app.get(Queues).get(app.get(RunRunner).queue);
  await inventBook(app);
  await closeUntil(app, '1999-12-30');
});
afterAll(() => Promise.all([app.close(), other.close()]));

const finished = (queue, { id }) => waitFor(async () => (await queue.getJob(id)).returnvalue);
const closings = async (after) =>
  (await eventsAfter(app, after, 'calendar.days_closed')).map(({ data, date }) => `${data.from} ${date}`);

test('the year-end job delivered twice at once gives one set of events', async () => {
  const before = await headOf(app);
  const queue = app.get(Queues).get(app.get(CloseRunner).queue);
  for (const process of [app, other]) process.get(Queues).work(process.get(CloseRunner));
  await app.get(Database).withConnection(async (run) => {
    await run.query('SELECT pg_advisory_lock($1, 1)', [RUN_LOCKS]);
    // The log stays locked until each worker has taken one copy and waits for it.
    const jobs = await app.get(EventLog).write({ actor: 'test', cause: 'test', patient: true }, async () => {
      const send = () => queue.add('sizing-revision', { until: '1999-12-31', actor: 'test', run: 1 });
      const sent = [await send(), await send()];
      const waiting = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'";
      await waitFor(async () => (await app.query(waiting)).length === 2);
      return sent;
    });
    for (const job of jobs) expect(await finished(queue, job)).toMatchObject({ closedUntil: '1999-12-31' });
    await run.query('SELECT pg_advisory_unlock($1, 1)', [RUN_LOCKS]);
  });
  expect((await eventsAfter(app, before)).map(({ type }) => type)).toEqual([
    // A month of lateness begins for both collectors on the calls due 30 June and 30 September.
    ...Array(4).fill('collector.surcharged.v1'),
    'generation.sized.v1',
    'generation.contribution_set.v1',
    // The month end tests liquidity, and finds that neither collector has pledged anything.
    'liquidity.tested.v1',
    ...Array(2).fill('alert.opened.v1'),
    'seal.issued.v1',
    'calendar.days_closed.v1',
  ]);
});

test('when the queue loses its schedule and three days pass, each day is closed once, in order', async () => {
  const runner = app.get(RunRunner);
  await app.submit(GoLive, {});
  app.get(Queues).work(runner);
  await runner.schedule(runs);
  expect(await runs.removeJobScheduler('nightly')).toBe(true);
  const before = await headOf(app);

  clock.set('2000-01-04T09:00:00Z');
  // A worker does this when it starts, and then every minute.
  await runner.schedule(runs);
  await waitFor(async () => (await closedUntil(app.get(Database))) === '2000-01-03');
  expect(await runs.getJobScheduler('nightly')).toMatchObject({ tz: 'Europe/Paris' });
  expect(await closings(before)).toEqual(['2000-01-01 2000-01-03']);
  expect(await eventsAfter(app, before, 'generation.minimum_set')).toMatchObject([{ date: '2000-01-01' }]);
});

test.each([
  ['2000-03-24', [24, 23, 24], ['2000-03-24', '2000-03-25', '2000-03-26', '2000-03-27']],
  ['2000-10-27', [24, 25, 24], ['2000-10-27', '2000-10-28', '2000-10-29', '2000-10-30']],
])('when the clocks change after %s, each business date has one close', async (start, hoursApart, days) => {
  const nightly = async () => finished(runs, await runs.add('nightly', {}));
  clock.set(`${start}T12:00:00Z`);
  await nightly();
  const before = await headOf(app);
  const { pattern, tz } = await runs.getJobScheduler('nightly');
  const firings = [];
  for (const day of days) {
    clock.set(defaultRepeatStrategy(clock.now().getTime(), { pattern, tz }));
    firings.push(clock.now().getTime());
    expect(await nightly()).toMatchObject({ closedUntil: day });
  }
  expect(firings.slice(1).map((time, index) => (time - firings[index]) / 3_600_000)).toEqual(hoursApart);
  expect(await closings(before)).toEqual(days.map((day) => `${day} ${day}`));
  await expectVerified(app);
});
