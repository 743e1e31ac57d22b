import { QueryClient, type QueryKey, useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { Hash } from 'viem';
import { getBlock } from 'viem/actions';
import { type ChainError, toChainError } from '../../chain/chain-error.ts';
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

/** `head` is the newest block that was known when the read began. */
type Entry<Value> = Read<Value> & { readonly head?: Hash };

const POLL_INTERVAL = 2000;

const headKey = (chainId: number): QueryKey => ['head', chainId];

/** Watches for new blocks: by hash, since a number comes again after a reorganisation or a node's restart. */
export function useHead({ client, chainId }: Session, isPolling = true): Read<Hash> {
  const queryKey = headKey(chainId);
  const queryFn = (): Promise<Read<Hash>> => attempt(queryKey, async () => (await getBlock(client)).hash);
  return useQuery({ queryKey, queryFn, enabled: isPolling, refetchInterval: POLL_INTERVAL }).data ?? {};
}

/** Reads now, and again after each new block. `read` is given its own last result. */
export function useChainRead<Value>(
  session: Session,
  key: QueryKey,
  read: (previous: Value | undefined) => Promise<Value>,
): Read<Value> & { readonly isReading: boolean; readonly readAgain: () => void } {
  const head = useHead(session, false).value;
  const queryKey = ['read', session.chainId, ...key];
  const { data, isFetching, refetch } = useQuery({
    queryKey,
    queryFn: async (): Promise<Entry<Value>> => ({
      head: queryClient.getQueryData<Read<Hash>>(headKey(session.chainId))?.value,
      ...(await attempt(queryKey, read)),
    }),
    refetchInterval: ({ state }) => (state.data?.error ? 2 * POLL_INTERVAL : false),
  });
  // A read is left to finish first, or a slow node on a fast chain would never show anything.
  const isBehind = data !== undefined && !isFetching && data.head !== head;
  useEffect(() => {
    if (isBehind) void refetch({ cancelRefetch: false });
  });
  return { value: data?.value, error: data?.error, isReading: isFetching, readAgain: () => void refetch() };
}

/** Resolves once the cases on screen have been read afresh. */
export async function refreshCases(chainId: number): Promise<void> {
  await queryClient.refetchQueries({ queryKey: headKey(chainId), type: 'active' });
  await queryClient.refetchQueries({ queryKey: ['read', chainId, 'case'], type: 'active' });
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
