import { injected } from 'wagmi';
import { reconnect } from 'wagmi/actions';
import { create } from 'zustand';
import { SANDBOX_CHAIN_NAME } from '../../chain/sandbox/sandbox-identity.ts';
import { loadSandbox, sandboxProvider, useSandbox } from '../sandbox/page-sandbox.ts';
import { lastChoices, rememberChoice } from './chain-kind-store.ts';
import { type Session, watchSession } from './session.ts';

export const useSandboxSession = create<{ readonly session?: Session }>(() => ({}));

const config = watchSession(
  (session) => {
    useSandboxSession.setState({ session });
    rememberChoice({ sandboxAccount: session?.account });
  },
  [injected({ target: { id: 'sandbox', name: SANDBOX_CHAIN_NAME, provider: () => sandboxProvider } })],
);

/** Loads the sandbox and connects to it, as the account that was last used. `useSandbox` tells of a failure. */
export async function connectSandbox(): Promise<void> {
  if (useSandboxSession.getState().session) return;
  // A scenario that has just been played has chosen the account itself.
  const account = useSandbox.getState().load === 'ready' ? undefined : lastChoices.get().sandboxAccount;
  try {
    await loadSandbox();
  } catch {
    return;
  }
  actAs(account);
  await reconnect(config);
}

/** Changes the sandbox's account, as a person would in a wallet. */
export function actAs(address: string | undefined): void {
  const account = sandboxProvider.listAccounts().find((each) => each.address === address);
  if (account) sandboxProvider.selectAccount(account.address);
}
