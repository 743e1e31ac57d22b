import { kindOfChain, useChainKind } from './chain-kind-store.ts';
import { useSandboxSession } from './sandbox-session.ts';
import type { Session } from './session.ts';
import { useWalletSession } from './wallet-session.ts';

/** The session of the kind of chain on screen, if it is connected. */
export function useSession(): Session | undefined {
  const sandbox = useSandboxSession((state) => state.session);
  const wallet = useWalletSession((state) => state.session);
  return useChainKind() === 'sandbox' ? sandbox : wallet;
}

/** A session that is on this chain now, whatever is on screen. */
export function findSession(chainId: number): Session | undefined {
  const { session } = (kindOfChain(chainId) === 'sandbox' ? useSandboxSession : useWalletSession).getState();
  return session?.chainId === chainId ? session : undefined;
}
