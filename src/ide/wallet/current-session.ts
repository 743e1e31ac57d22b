import { useMemo } from 'react';
import { create } from 'zustand';
import { type Choices, kindOfChain, lastChoices, rememberChoice, useChainKind } from './chain-kind-store.ts';
import { useSandboxSession } from './sandbox-session.ts';
import type { Session } from './session.ts';
import { useWalletSession } from './wallet-session.ts';

const useSafe = create<Pick<Choices, 'safe'>>(() => ({ safe: lastChoices.get().safe }));

/** With no Safe, goes back to the wallet's own account. */
export function actAsSafe(safe?: Choices['safe']): void {
  useSafe.setState({ safe });
  rememberChoice({ safe });
}

/** The session of the kind of chain on screen, if it is connected. */
export function useSession(): Session | undefined {
  const sandbox = useSandboxSession((state) => state.session);
  const wallet = useWalletSession((state) => state.session);
  const { safe } = useSafe();
  const acting = useMemo(
    () => (wallet && safe?.chainId === wallet.chainId ? { ...wallet, account: safe.address, isSafe: true } : wallet),
    [wallet, safe],
  );
  return useChainKind() === 'sandbox' ? sandbox : acting;
}

/** A session that is on this chain now, whatever is on screen. */
export function findSession(chainId: number): Session | undefined {
  const { session } = (kindOfChain(chainId) === 'sandbox' ? useSandboxSession : useWalletSession).getState();
  return session?.chainId === chainId ? session : undefined;
}
