import { QueryClient, type QueryKey, queryOptions, useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { Hash } from 'viem';
import { type ChainError, toChainError } from '../../chain/chain-error.ts';
import { type Head, readHead } from '../../chain/read-head.ts';
import type { Session } from '../wallet/session.ts';

export const queryClient = new QueryClient({
  defaultOptions: {
    // Nothing is kept once it is off the screen: a local node may restart, and a wallet may change chain.
    // A local node also answers while the browser is offline.
    queries: { gcTime: 0, retry: false, networkMode: 'always' },
  },
});

/** After a failure, `value` is still the last one that was read. */
export interface Read<Value> {
  readonly value?: Value;
  readonly error?: ChainError;
}

export interface ChainRead<Value> extends Read<Value> {
  /** Looks for the newest block, and reads at that. */
  readAgain(): Promise<Read<Value>>;
}

/** `hash` is that of the newest block that was known when the read began. */
type Entry<Value> = Read<Value> & { readonly hash?: Hash };

const POLL_INTERVAL = 2000;
/** Deadlines pass on a chain that mines nothing, so `useClockTicks` reads all again after this many of its seconds. */
const TICK = 10;

const headKey = (chainId: number): QueryKey => ['head', chainId];

// By hash, since a number comes again after a reorganisation or a node's restart.
const hashOf = ({ value }: Read<Head> = {}): Hash | undefined => value?.hash;

function headOptions({ client, chainId }: Session): ReturnType<typeof queryOptions<Read<Head>>> {
  const queryKey = headKey(chainId);
  return queryOptions<Read<Head>>({ queryKey, queryFn: () => attempt(queryKey, () => readHead(client)) });
}

/** Watches for new blocks, which makes every `useChainRead` on the chain follow them. Its value says that one is known. */
export function useHead(session: Session, isPolling = true): Read<true> {
  const select = ({ value, error }: Read<Head>): Read<true> => ({ value: value && true, error });
  return useQuery({ ...headOptions(session), select, enabled: isPolling, refetchInterval: POLL_INTERVAL }).data ?? {};
}

/** The chain's clock, to within a few seconds. */
export function useChainTime(session: Session): number | undefined {
  return useQuery({ ...headOptions(session), enabled: false, select: ({ value }) => value?.time }).data;
}

/** For a contract with deadlines: makes what is on screen follow the chain's clock, as well as its blocks. */
export function useClockTicks(session: Session, hasDeadlines: boolean): void {
  const select = ({ value }: Read<Head>): number | undefined =>
    value && hasDeadlines ? Math.floor(value.time / TICK) : undefined;
  const tick = useQuery({ ...headOptions(session), enabled: false, select }).data;
  useEffect(() => {
    const reads = { queryKey: ['read', session.chainId], type: 'active' } as const;
    if (tick !== undefined) void queryClient.refetchQueries(reads, { cancelRefetch: false });
  }, [tick, session.chainId]);
}

/** Reads now, and again after each new block. `read` is given that block, and its own last result. */
export function useChainRead<Value>(
  session: Session,
  key: QueryKey,
  read: (head: Head | undefined, previous: Value | undefined) => Promise<Value>,
): ChainRead<Value> {
  const hash = useQuery({ ...headOptions(session), enabled: false, select: hashOf }).data;
  const queryKey = ['read', session.chainId, ...key];
  const { data, isFetching, refetch } = useQuery({
    queryKey,
    queryFn: async (): Promise<Entry<Value>> => {
      const head = queryClient.getQueryData<Read<Head>>(headKey(session.chainId));
      const known = head?.error ? undefined : head?.value;
      return { hash: hashOf(head), ...(await attempt<Value>(queryKey, (previous) => read(known, previous))) };
    },
    refetchInterval: ({ state }) => (state.data?.error ? 2 * POLL_INTERVAL : false),
  });
  // A read is left to finish first, or a slow node on a fast chain would never show anything.
  const isBehind = data !== undefined && !isFetching && data.hash !== hash;
  useEffect(() => {
    if (isBehind) void refetch({ cancelRefetch: false });
  });

  async function readAgain(): Promise<Read<Value>> {
    await refreshHead(session.chainId);
    return (await refetch()).data ?? {};
  }
  return { value: data?.value, error: data?.error, readAgain };
}

/** Resolves once the cases on screen have been read afresh. */
export async function refreshCases(chainId: number): Promise<void> {
  await refreshHead(chainId);
  await queryClient.refetchQueries({ queryKey: ['read', chainId, 'case'], type: 'active' });
}

export function refreshHead(chainId: number): Promise<void> {
  return queryClient.refetchQueries({ queryKey: headKey(chainId), type: 'active' });
}

/** A failure is a result too, so that it stays on screen during the next try. */
async function attempt<Value>(key: QueryKey, read: (previous?: Value) => Promise<Value>): Promise<Read<Value>> {
  const previous = queryClient.getQueryData<Read<Value>>(key)?.value;
  try {
    return { value: await read(previous) };
  } catch (error) {
    return { value: previous, error: toChainError(error) };
  }
}
