export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? NaN;
}

export function median(values: readonly number[]): number {
  return (percentile(values, 0.5) + percentile(values, (Math.ceil(values.length / 2) - 0.5) / values.length)) / 2;
}

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function repeat<Result>(times: number, measure: () => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < times) results.push(await measure());
  return results;
}

/** Has each client act again as soon as it is answered, and gives every latency. */
export async function closedLoop(
  clients: number,
  goOn: () => boolean,
  act: (client: number) => Promise<unknown>,
): Promise<{ latencies: number[]; perSecond: number }> {
  const latencies: number[] = [];
  const loop = async (_: unknown, client: number): Promise<void> => {
    while (goOn()) latencies.push(await millisecondsOf(() => act(client)));
  };
  const elapsed = await millisecondsOf(() => Promise.all(Array.from({ length: clients }, loop)));
  return { latencies, perSecond: (latencies.length * 1000) / elapsed };
}

export function forMilliseconds(duration: number): () => boolean {
  const end = performance.now() + duration;
  return () => performance.now() < end;
}

/** A figure and its baseline, measured one after the other. */
export interface Pair {
  readonly figure: number;
  readonly baseline: number;
}

/** The median of each, and the median of their ratios. */
export function compare(pairs: readonly Pair[]): Pair & { readonly ratio: number } {
  return {
    figure: median(pairs.map(({ figure }) => figure)),
    baseline: median(pairs.map(({ baseline }) => baseline)),
    ratio: median(pairs.map(({ figure, baseline }) => figure / baseline)),
  };
}
