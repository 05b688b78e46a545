import { ObservationRunner } from '../../src/calendar/observation.runner.js';
import { range } from '../../src/kernel/collections.js';
import { Queues } from '../../src/platform/queues.js';
import { startApp } from '../support/app.js';
import { runUntil } from '../support/book.js';
import { HYPOTHESES, LOAN, runningDesk } from './desk.js';

const LOANS = range(12).map((rank) => ({
  ...LOAN,
  loanId: `L${rank}`,
  termMonths: 120 + rank * 12,
  instalment: `${400 + rank * 37}.15`,
}));

/** The corrected sizing of a book whose loans are observed one to a job, and how many of those jobs `helper` was given. */
async function sizingWith(helper) {
  const app = await startApp({ env: { SOUTIEN_LOANS_A_JOB: '1' } });
  try {
    await app.record('collectors', { collectorId: 'A', name: 'A', from: '1998-12-01', weight: '1' });
    await app.record('hypotheses', { generation: 1999, date: '1999-03-10', ...HYPOTHESES });
    await app.record('loans', ...LOANS);
    const runner = app.get(ObservationRunner);
    const queue = app.get(Queues).get(runner.queue);
    let taken = 0;
    if (helper) {
      app.get(Queues).work({ ...runner, process: (job) => (taken++, helper(runner, job)) });
      // Leaves the other worker time to take every job, which a close of twelve loans would not.
      const addBulk = queue.addBulk.bind(queue);
      queue.addBulk = async (offers) => {
        const jobs = await addBulk(offers);
        while (taken < jobs.length) await new Promise((resolve) => setTimeout(resolve, 10));
        return jobs;
      };
    }
    await runUntil(app, '1999-12-31');
    return { cost: (await app.report('sizings')).at(-1).costToCome, taken, left: await queue.getWaitingCount() };
  } finally {
    await app.close();
  }
}

test.each([
  ['no other worker', undefined, 0],
  ['a worker that takes the slices', (runner, job) => runner.process(job), 11],
  ['a worker that fails them', () => Promise.reject(new Error('Out of order')), 11],
])('with %s, a sizing is that of one pass in memory', async (_, helper, taken) => {
  const desk = runningDesk();
  for (const loan of LOANS) desk.loan(loan);
  const { costToCome } = (await desk.run('1999-12-31')).events('generation.sized').at(-1);
  expect(await sizingWith(helper)).toEqual({ cost: costToCome, taken, left: 0 });
});
