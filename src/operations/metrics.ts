import { Injectable } from '@nestjs/common';
import type { Registry } from 'prom-client';
import { Approvals } from '../approvals/approvals.js';
import { closedUntil, isLive } from '../calendar/calendar-state.js';
import { Database } from '../database/database.js';
import { readHead } from '../event-log/event-table.js';
import { Clock } from '../kernel/clock.js';
import { daysBetween } from '../kernel/dates.js';
import { Queues } from '../platform/queues.js';
import { RequestGate } from './request-gate.js';

type Labels = Record<string, string | number>;

interface Reading {
  readonly name: string;
  readonly help: string;
  readonly labelNames?: readonly string[];
  read(): Promise<{ readonly labels?: Labels; readonly value: number }[]>;
}

const REQUEST_SECONDS = [0.005, 0.025, 0.1, 0.5, 2, 10, 60];

/** Prometheus metrics. Those of the book are read from the database, so every process gives the same. */
@Injectable()
export class Metrics {
  private registry: Promise<Registry> | undefined;

  constructor(
    private readonly database: Database,
    private readonly queues: Queues,
    private readonly approvals: Approvals,
    private readonly gate: RequestGate,
    private readonly clock: Clock,
  ) {}

  async text(): Promise<string> {
    return (await this.load()).metrics();
  }

  async requestMeasure(): Promise<(labels: Labels, seconds: number) => void> {
    const { Histogram } = await import('prom-client');
    const histogram = new Histogram<string>({
      name: 'soutien_http_request_duration_seconds',
      help: 'Time to answer a request',
      labelNames: ['method', 'route', 'status'],
      buckets: REQUEST_SECONDS,
      registers: [await this.load()],
    });
    return (labels, seconds) => {
      histogram.observe(labels, seconds);
    };
  }

  private load(): Promise<Registry> {
    return (this.registry ??= import('prom-client').then(({ Gauge, Registry }) => {
      const registry = new Registry();
      for (const reading of this.readings()) {
        const { name, help, labelNames = [] } = reading;
        const gauge = new Gauge({ name, help, labelNames, registers: [], collect });
        registry.registerMetric(gauge);

        async function collect(): Promise<void> {
          const samples = await reading.read();
          gauge.reset();
          // Reset leaves a 0, where there may be nothing to say.
          gauge.remove({});
          for (const { labels = {}, value } of samples) gauge.set(labels, value);
        }
      }
      return registry;
    }));
  }

  private readings(): Reading[] {
    const { database } = this;
    const single = (name: string, help: string, read: () => number | Promise<number | undefined>): Reading => ({
      name,
      help,
      read: async () => [await read()].flatMap((value) => (value === undefined ? [] : { value })),
    });
    return [
      single('process_resident_memory_bytes', 'Resident memory', () => process.memoryUsage.rss()),
      single('soutien_http_requests_in_flight', 'Requests that await their answer', () => this.gate.inFlight()),
      single('soutien_log_position', "The last event's position", async () => (await readHead(database)).position),
      single('soutien_live', '1 after go-live', async () => Number(await isLive(database))),
      single('soutien_calendar_lag_days', 'Past days that are not closed yet', () => this.calendarLag()),
      single('soutien_approvals_pending', 'Requests that wait', async () => (await this.approvals.pending()).length),
      { name: 'soutien_alerts_open', help: 'Open alerts, by kind', labelNames: ['kind'], read: () => this.alerts() },
      { name: 'soutien_queue_jobs', help: 'Jobs, by state', labelNames: ['queue', 'state'], read: () => this.jobs() },
    ];
  }

  private async calendarLag(): Promise<number | undefined> {
    const closed = await closedUntil(this.database);
    return closed && Math.max(0, daysBetween(closed, this.clock.today()) - 1);
  }

  private alerts(): ReturnType<Reading['read']> {
    return this.database.query(
      `SELECT json_build_object('kind', kind) AS labels, count(*) AS value
       FROM alerts WHERE closed_at IS NULL GROUP BY kind`,
    );
  }

  private async jobs(): ReturnType<Reading['read']> {
    const samples = this.queues.all().map(async (queue) => {
      const counts = await queue.getJobCounts('waiting', 'active', 'delayed', 'failed');
      return Object.entries(counts).map(([state, value]) => ({ labels: { queue: queue.name, state }, value }));
    });
    return (await Promise.all(samples)).flat();
  }
}
