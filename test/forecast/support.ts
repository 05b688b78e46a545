import { setTimeout as sleep } from 'node:timers/promises';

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
