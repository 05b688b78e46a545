import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import type { Verification } from '../src/audit/verification/inspector.js';
import { Dice } from '../src/kernel/dice.js';
import { messageOf, parse } from '../src/kernel/refusal.js';
import { integerSetting } from '../src/platform/config.js';
import { Client } from './faults/client.js';
import { Cluster } from './faults/cluster.js';
import { damageOf, readOutcome } from './faults/outcome.js';
import { command, Server } from './faults/processes.js';
import { inventSteps } from './faults/workload.js';

const FAULTS = ['one server killed', 'both servers killed', 'PostgreSQL quit', 'PostgreSQL killed'] as const;
type Fault = (typeof FAULTS)[number];

const optionsSchema = z.object({
  faults: integerSetting(100, 1),
  loans: integerSetting(2000, 5),
  seed: integerSetting(1),
  patient: z.boolean().default(false),
});
type Options = z.infer<typeof optionsSchema>;

const elapsed = (): number => Math.round(performance.now() / 1000);

/** Plays an invented book twice, once undisturbed and once with a fault in every step, and compares the two. */
async function faultRun(options: Options, cluster: Cluster, servers: Server[]): Promise<boolean> {
  const { faults, loans, seed, patient } = options;
  const steps = await inventSteps(faults, loans, seed);
  await cluster.query('postgres', 'CREATE DATABASE calm');
  const token = (await command(cluster.urlOf('calm'), 'token', 'create', '--role', 'admin', '--name', 'faults')).trim();
  await cluster.query('postgres', 'CREATE DATABASE shaken TEMPLATE calm');
  const alone = new Server(cluster.urlOf('calm'));
  const pair = [new Server(cluster.urlOf('shaken')), new Server(cluster.urlOf('shaken'))] as const;
  servers.push(alone, ...pair);
  await Promise.all(servers.map((server) => server.start()));

  const calmClient = new Client([alone], token, true);
  const durations: number[] = [];
  for (const [index, step] of steps.entries()) {
    const start = performance.now();
    await calmClient.perform(step, `step ${index}`);
    durations.push(performance.now() - start);
  }
  const calm = await readOutcome(cluster, 'calm', calmClient);
  await alone.kill();
  await cluster.query('postgres', 'DROP DATABASE calm WITH (FORCE)');

  const dice = new Dice(seed);
  const client = new Client(pair, token, patient);
  const struck = { import: 0, writes: 0, run: 0, justAfter: 0 };
  const deck: Fault[] = [];
  for (const [index, step] of steps.entries()) {
    if (deck.length === 0) deck.push(...FAULTS);
    const [fault = FAULTS[0]] = deck.splice(dice.between(0, deck.length - 1), 1);
    const [percent, victim] = [dice.between(0, 100), dice.pick(pair)];
    const performed = client.perform(step, `step ${index}`);
    const moment = sleep(((durations[index] ?? 0) * percent) / 100, step.kind);
    const during = await Promise.race([moment, performed.then(() => 'justAfter' as const)]);
    struck[during]++;
    const when = `${during === 'justAfter' ? 'just after' : 'during'} ${step.kind}`;
    console.error(`${index + 1}/${faults} at ${elapsed()} s: ${fault} ${when}`);
    // A server that is still starting must not outlive a step that fails.
    const striking = strike(fault, cluster, fault === 'one server killed' ? [victim] : pair);
    await Promise.all([performed, striking]).finally(() => striking);
  }

  const shaken = await readOutcome(cluster, 'shaken', client);
  const damage = damageOf(calm, shaken, client.acknowledged);
  const verified = JSON.parse(await command(cluster.urlOf('shaken'), 'verify', '--format', 'json')) as Verification;
  const { lostWrites, missingEvents, doubledOrExtraEvents, differingReports } = damage;
  const ok = verified.ok && lostWrites + missingEvents + doubledOrExtraEvents + differingReports.length === 0;
  const work = { events: verified.position, acknowledged: client.acknowledged.length, repeats: client.repeats };
  console.log(
    JSON.stringify({ ok, ...options, struck, ...work, ...damage, verified: verified.ok, seconds: elapsed() }),
  );
  return ok;
}

async function strike(fault: Fault, cluster: Cluster, victims: readonly Server[]): Promise<void> {
  if (fault === 'PostgreSQL quit') return cluster.crash('SIGQUIT');
  if (fault === 'PostgreSQL killed') return cluster.crash('SIGKILL');
  await Promise.all(victims.map((server) => server.kill().then(() => server.start())));
}

async function main(): Promise<boolean> {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({ options: { faults: text, loans: text, seed: text, patient: { type: 'boolean' } } });
  const options = parse(optionsSchema, values);
  const cluster = await Cluster.start();
  const servers: Server[] = [];
  try {
    return await faultRun(options, cluster, servers);
  } finally {
    await Promise.all(servers.map((server) => server.kill()));
    await cluster.remove();
  }
}

const ok = await main().catch((error: unknown) => {
  console.error(`Failed: ${messageOf(error)}`);
});
process.exit(ok ? 0 : 1);
