import { useInfiniteQuery, useQuery, useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import { api, dataOf, type Answer, type Schemas } from './client';
import { useViewpoint, type Viewpoint } from './viewpoint';

const PAGE_SIZE = 25;
const POLL_MS = 500;
const DAY_MS = 86_400_000;

/** What a screen needs of a read in order to show it. */
export interface Reading<Data> {
  readonly data: Data | undefined;
  readonly error: Error | null;
  readonly refetch: () => Promise<unknown>;
}

/** Reads the book at the console's viewpoint. `key` names the route and all else that `read` depends on. */
export function useView<Data>(key: readonly unknown[], read: (query: Viewpoint) => Answer<Data>): UseQueryResult<Data> {
  const viewpoint = useViewpoint();
  return useQuery({ queryKey: [...key, viewpoint], queryFn: () => dataOf(read(viewpoint)) });
}

export interface Pages<Item> extends Reading<Item[]> {
  readonly more?: () => void;
  readonly loadingMore: boolean;
}

interface PageQuery {
  readonly cursor?: string;
  readonly limit: number;
}

export function usePages<Item>(
  key: readonly unknown[],
  read: (page: PageQuery, viewpoint: Viewpoint) => Answer<{ items: Item[]; nextCursor?: string }>,
): Pages<Item> {
  const viewpoint = useViewpoint();
  const query = useInfiniteQuery({
    queryKey: [...key, viewpoint, 'pages'],
    queryFn: ({ pageParam }) => dataOf(read({ cursor: pageParam, limit: PAGE_SIZE }, viewpoint)),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
  });
  return {
    data: query.data?.pages.flatMap((page) => page.items),
    error: query.error,
    refetch: query.refetch,
    more: query.hasNextPage ? () => void query.fetchNextPage() : undefined,
    loadingMore: query.isFetchingNextPage,
  };
}

export function isUnderWay({ status }: { status: string }): boolean {
  return ['queued', 'waiting', 'running'].includes(status);
}

/** Follows a job to its end, then reads the book again. */
export function useJob<Job extends { status: string }>(id: string, read: () => Answer<Job>): UseQueryResult<Job> {
  const client = useQueryClient();
  const job = useQuery({
    queryKey: ['job', id],
    queryFn: () => dataOf(read()),
    refetchInterval: ({ state }) => (state.data && isUnderWay(state.data) ? POLL_MS : false),
  });
  const ended = job.data !== undefined && !isUnderWay(job.data);
  useEffect(() => {
    if (ended) void client.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'job' });
  }, [client, ended]);
  return job;
}

export function useCalendar(): UseQueryResult<Schemas['Calendar']> {
  return useView(['calendar'], (query) => api.GET('/v1/calendar', { params: { query } }));
}

export function useReport(name: string, where: readonly string[] = []): UseQueryResult<Schemas['ReportTable']> {
  return useView(['report', name, where], (viewpoint) =>
    api.GET('/v1/reports/{name}', { params: { path: { name }, query: { ...viewpoint, where: [...where] } } }),
  );
}

/** The day that a form proposes: today in a live book, else the first day that is not closed. */
export function useOpenDay(): string | undefined {
  const calendar = useCalendar().data;
  if (calendar?.live) return calendar.today;
  const closed = calendar?.closedUntil;
  return closed && new Date(Date.parse(closed) + DAY_MS).toISOString().slice(0, 10);
}

export function useGeneration(year: number): UseQueryResult<Schemas['Generation']> {
  return useView(['generation', year], (query) =>
    api.GET('/v1/generations/{year}', { params: { path: { year }, query } }),
  );
}

export function useLoan(loanId: string): UseQueryResult<Schemas['Loan']> {
  return useView(['loan', loanId], (query) => api.GET('/v1/loans/{loanId}', { params: { path: { loanId }, query } }));
}

export function useCollector(collectorId: string): UseQueryResult<Schemas['Collector']> {
  return useView(['collector', collectorId], (query) =>
    api.GET('/v1/collectors/{collectorId}', { params: { path: { collectorId }, query } }),
  );
}

export function useGenerations(): UseQueryResult<{ items: Schemas['GenerationSummary'][] }> {
  return useView(['generations'], (query) => api.GET('/v1/generations', { params: { query } }));
}
