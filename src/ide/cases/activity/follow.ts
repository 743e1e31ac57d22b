import type { Hash } from 'viem';
import { toChainError } from '../../../chain/chain-error.ts';
import { checkTransaction, FATE_ERRORS } from '../../../chain/follow-transaction.ts';
import { findSession } from '../../wallet/current-session.ts';
import { nameNetwork } from '../../wallet/networks.ts';
import { refreshCases } from '../chain-reads.ts';
import { addOutcome, type Outcome, useActivity } from './activity-store.ts';
import { type PendingTransaction, pendingTransactions } from './pending-transaction.ts';
import { settle } from './settle.ts';

const INTERVAL = 1000;
/** A node may take this many milliseconds to hear of a transaction, or of those before it. */
const PATIENCE = 30_000;

/** Looks at a transaction until it has ended or the user lets it go, whichever step is on screen. */
export async function follow(first: PendingTransaction): Promise<void> {
  const { chainId, label } = first;
  const { hash } = first.sent;
  let pending = first;
  let lastWell = Date.now();
  useActivity.setState(({ tracks }) => ({ tracks: [...tracks, { label, chainId, hash }] }));

  async function look(): Promise<{ outcome?: Outcome; trouble?: string }> {
    const session = findSession(chainId);
    const away = { trouble: `Connect to ${nameNetwork(chainId)} to see what became of it.` };
    if (!session) return away;
    const fate = await checkTransaction(session.client, pending.sent);
    // Some of the answers may have come from another chain.
    if (findSession(chainId) !== session) return away;
    if ('sent' in fate) {
      pending = { ...pending, sent: fate.sent };
      pendingTransactions.update((all) => all.map((each) => (each.sent.hash === hash ? pending : each)));
    }
    switch (fate.status) {
      case 'mined':
        return { outcome: await settle(session, pending, fate) };
      case 'deployed':
        return { outcome: { tone: 'success', title: label, text: `The contract is at ${fate.address}.` } };
      case 'proposed':
      case 'unanswered':
      case 'pending':
        lastWell = Date.now();
        return {};
      case 'missing':
      case 'stalled':
      case 'blocked':
        return Date.now() - lastWell < PATIENCE ? {} : { trouble: FATE_ERRORS[fate.status][1] };
      default: {
        const title = `${fate.status === 'cancelled' ? 'Cancelled' : 'Replaced'}: ${label}`;
        return { outcome: { tone: 'warning', title, text: FATE_ERRORS[fate.status][1] } };
      }
    }
  }

  while (useActivity.getState().tracks.some((track) => track.hash === hash)) {
    const { outcome, trouble } = await look().catch((error: unknown) => ({
      outcome: undefined,
      trouble: `${toChainError(error).message} The transaction may still be mined.`,
    }));
    if (outcome) {
      await refreshCases(chainId);
      stopFollowing(hash);
      return addOutcome(outcome);
    }
    useActivity.setState(({ tracks }) => ({
      tracks: tracks.map((track) => (track.hash === hash ? { ...track, trouble } : track)),
    }));
    await new Promise((resolve) => setTimeout(resolve, INTERVAL));
  }
}

/** The user has given up on it, which does not call it back. */
export function letGo(hash: Hash): void {
  const pending = pendingTransactions.get().find(({ sent }) => sent.hash === hash);
  stopFollowing(hash);
  if (!pending) return;
  const { label, chainId, deed } = pending;
  const then = deed.kind === 'deploy' ? 'take its address from the wallet, and attach to it' : 'the case will show it';
  const text = `Only your wallet can cancel it. If it is mined after all, ${then}.`;
  addOutcome({ tone: 'neutral', title: `No longer followed: ${label}`, text, transaction: { chainId, hash } });
}

function stopFollowing(hash: Hash): void {
  pendingTransactions.update((all) => all.filter(({ sent }) => sent.hash !== hash));
  useActivity.setState(({ tracks }) => ({ tracks: tracks.filter((track) => track.hash !== hash) }));
}
