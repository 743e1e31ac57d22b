import { isSameDeployment } from '../../workspace/project.ts';
import { useView } from '../projects/view-store.ts';
import { useSandboxSession } from '../wallet/sandbox-session.ts';
import type { Session } from '../wallet/session.ts';
import { useWalletSession, watchWallets } from '../wallet/wallet-session.ts';
import { follow } from './activity/follow.ts';
import { pendingTransactions } from './activity/pending-transaction.ts';
import { publishCase, useOpenCase } from './open-case-store.ts';

let isConnected = false;

/** The part of `connectStores` that needs the wallet's code. It runs when the Cases step or an invitation has loaded. */
export function connectCaseStores(): void {
  if (isConnected) return;
  isConnected = true;
  // Other steps know of a case until the view leaves it or its account's session changes.
  useView.subscribe(({ target }, { target: before }) => {
    const isSame = target && before && isSameDeployment(target, before) && target.caseId === before.caseId;
    if (!isSame) publishCase(undefined);
  });
  useWalletSession.subscribe(checkSession);
  useSandboxSession.subscribe(checkSession);

  watchWallets();
  for (const pending of pendingTransactions.get()) void follow(pending);
}

function checkSession({ session }: { session?: Session }, { session: before }: { session?: Session }): void {
  const isSame = session?.account === before?.account && session?.chainId === before?.chainId;
  if (!isSame && useOpenCase.getState().openCase?.account === before?.account) publishCase(undefined);
}
