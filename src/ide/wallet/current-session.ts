import { placeOf, usePlace } from './place-store.ts';
import { useSandboxSession } from './sandbox-session.ts';
import type { Session } from './session.ts';
import { useWalletSession } from './wallet-session.ts';

/** The session of the place on screen, if it is connected. */
export function useSession(): Session | undefined {
  const sandbox = useSandboxSession((state) => state.session);
  const wallet = useWalletSession((state) => state.session);
  return usePlace() === 'sandbox' ? sandbox : wallet;
}

/** A session that is on this chain now, whatever is on screen. */
export function findSession(chainId: number): Session | undefined {
  const { session } = (placeOf(chainId) === 'sandbox' ? useSandboxSession : useWalletSession).getState();
  return session?.chainId === chainId ? session : undefined;
}
