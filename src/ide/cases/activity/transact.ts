import { type ChainError, toChainError } from '../../../chain/chain-error.ts';
import { type Quote, sendTransaction } from '../../../chain/transaction.ts';
import type { Session } from '../../wallet/session.ts';
import { refreshCases } from '../chain-reads.ts';
import { type Attempt, addOutcome, type Outcome, useActivity } from './activity-store.ts';
import { follow } from './follow.ts';
import { type Deed, pendingTransactions } from './pending-transaction.ts';

/** Simulates, asks the wallet to send, and follows the transaction. Every end is reported in the activity store. */
export async function transact(
  { client, chainId }: Session,
  label: string,
  deed: Deed,
  simulate: () => Promise<Quote>,
): Promise<void> {
  let attempt: Attempt = { label, chainId, stage: 'simulating' };
  const isWanted = (): boolean => useActivity.getState().attempt === attempt;
  useActivity.setState({ attempt, outcomes: [] });
  try {
    const quote = await simulate();
    if (!isWanted()) return;
    attempt = { label, chainId, stage: 'signing' };
    useActivity.setState({ attempt });
    // A wallet may answer long after the user has stopped waiting, and what it sends is followed all the same.
    const pending = { chainId, label, deed, sent: await sendTransaction(client, { ...quote, chainId }) };
    pendingTransactions.update((others) => [...others, pending]);
    void follow(pending);
  } catch (thrown) {
    if (isWanted()) addOutcome(describeFailure(label, toChainError(thrown), attempt));
    void refreshCases(chainId);
  } finally {
    if (isWanted()) useActivity.setState({ attempt: undefined });
  }
}

export function stopWaiting(): void {
  const { attempt } = useActivity.getState();
  useActivity.setState({ attempt: undefined });
  if (attempt?.stage !== 'signing') return;
  addOutcome({
    tone: 'neutral',
    title: `No answer from the wallet: ${attempt.label}`,
    text: 'The request may still be open there. If you confirm it, it is sent, and this page follows it.',
  });
}

function describeFailure(label: string, { kind, message }: ChainError, { stage }: Attempt): Outcome {
  // A node may fail after it has taken the transaction.
  if (kind === 'no-answer' && stage === 'signing') {
    const text = `${message} Look in the wallet’s activity before you try again.`;
    return { tone: 'danger', title: `Probably not sent: ${label}`, text };
  }
  const title = `${kind === 'refused' ? 'Refused' : 'Not sent'}: ${label}`;
  return { tone: kind === 'declined' ? 'neutral' : 'danger', title, text: message };
}
