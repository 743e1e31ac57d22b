import { toChainError } from '../../../chain/chain-error.ts';
import { describeShortfall, type Quote, sendTransaction } from '../../../chain/transaction.ts';
import { askForLastingStorage } from '../../projects/browser-storage.ts';
import type { Session } from '../../wallet/session.ts';
import { refreshCases } from '../chain-reads.ts';
import { addOutcome, clearOutdated, useActivity } from './activity-store.ts';
import { follow, stopFollowing } from './follow.ts';
import { findPending, keepPending, type Purpose } from './pending-transaction.ts';
import { describeFailure } from './settle.ts';

/** Simulates, asks the wallet to send, and follows the transaction. Every end is reported in the activity store. */
export async function transact(
  { client, chainId }: Session,
  label: string,
  purpose: Purpose,
  simulate: () => Promise<Quote>,
): Promise<void> {
  const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
  const known = { id, chainId, label, deed: purpose };
  const isWanted = (): boolean => useActivity.getState().attempt?.id === id;
  useActivity.setState({ attempt: { id, label, chainId, stage: 'simulating' }, outcomes: [] });
  askForLastingStorage();
  try {
    const quote = await simulate();
    if (!isWanted()) return;
    const sent = await sendTransaction(client, { ...quote, chainId }, (asked) => {
      if (!isWanted()) throw new Error('The user stopped waiting before the wallet opened.');
      // Stored before the wallet opens, since it may be confirmed after the page has gone.
      keepPending({ ...known, sent: asked });
      useActivity.setState({ attempt: { id, label, chainId, stage: 'signing', warning: describeShortfall(quote) } });
    });
    // A wallet may answer long after the user has stopped waiting, and what it sends is followed all the same.
    keepPending({ ...known, sent });
    clearOutdated(label);
    void follow({ ...known, sent });
  } catch (thrown) {
    const { kind, message } = toChainError(thrown);
    const asked = findPending(id);
    // A node may fail after it has taken the transaction.
    if (asked && kind === 'no-answer') {
      void follow(asked, `${message} It was probably not sent. Look in the wallet’s activity before you try again.`);
    } else if (isWanted() || asked) {
      stopFollowing(id);
      const tone = kind === 'declined' ? 'neutral' : 'danger';
      addOutcome(describeFailure(known, tone, kind === 'refused' ? 'Refused' : 'Not sent', message));
    }
    void refreshCases(chainId);
  } finally {
    if (isWanted()) useActivity.setState({ attempt: undefined });
  }
}

export function stopWaiting(): void {
  const asked = findPending(useActivity.getState().attempt?.id ?? '');
  useActivity.setState({ attempt: undefined });
  if (asked) void follow(asked);
}
