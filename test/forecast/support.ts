import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { range } from '../../src/kernel/collections.js';
import { shiftMonth } from '../../src/kernel/dates.js';
import { importFiles } from '../support/book.js';

/** Asks for a forecast through the API, and gives its job once it has ended. */
export async function forecastJob(app, body, who) {
  const started = await app.request('POST', '/v1/forecasts', { body, ...who });
  expect([started.status, started.body.detail]).toEqual([202, undefined]);
  for (;;) {
    const { body: job } = await app.request('GET', started.headers.location, who);
    if (job.status === 'done' || job.status === 'failed') return job;
    await sleep(25);
  }
}

export async function forecast(app, body) {
  const job = await forecastJob(app, body);
  expect(job.failure).toBeUndefined();
  return job.result;
}

const hypotheses = { meanYears: '12', meanInstalment: '500', unemploymentPct: '5', coborrowerPct: '0' };
const rates = { euribor3mPct: '3', euribor12mPct: '3.2', tmePct: '4.5' };

export const loanId = (rank) => `L${String(rank).padStart(4, '0')}`;

/** An invented generation 2000 of identical loans, with two collectors and rates up to the end of 2002. */
export function inventedBook(loans) {
  const terms = { offerDate: '2000-02-01', contractDate: '2000-03-01', firstDueDate: '2000-04-05', termMonths: 144 };
  return {
    rates: range(48).map((offset) => ({ month: shiftMonth('1999-01', offset), ...rates })),
    collectors: [
      { collectorId: 'NORD', name: 'Nord', from: '1999-01-01', weight: '3' },
      { collectorId: 'SUD', name: 'Sud', from: '1999-01-01', weight: '1' },
    ],
    hypotheses: [{ generation: 2000, date: '1999-12-01', loans, monthsPerPeriod: 6, ...hypotheses, ...rates }],
    loans: range(loans).map((rank) => ({
      loanId: loanId(rank),
      lenderId: 'B',
      ...terms,
      instalment: '500',
      borrowers: 1,
    })),
    // Far more than is called at first: the rest stays as credit, and settles the first annual calls.
    payments: ['NORD', 'SUD'].map((collectorId, rank) => ({
      reference: `P-${collectorId}`,
      collectorId,
      date: '2000-01-10',
      amount: String(loans * (rank === 0 ? 160 : 54)),
    })),
  };
}

/** Writes one JSON file for each kind in a new folder, which the caller removes. */
export function writeFacts(facts) {
  const folder = mkdtempSync(join(tmpdir(), 'soutien-forecast-'));
  for (const [kind, rows] of Object.entries(facts)) writeFileSync(join(folder, `${kind}.json`), JSON.stringify(rows));
  return folder;
}

export async function importFacts(app, facts) {
  const folder = writeFacts(facts);
  await importFiles(app, folder).finally(() => rmSync(folder, { recursive: true }));
}
