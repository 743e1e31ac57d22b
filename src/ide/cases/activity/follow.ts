import { toChainError } from '../../../chain/chain-error.ts';
import { checkTransaction, FATE_ERRORS } from '../../../chain/follow-transaction.ts';
import { findSession } from '../../wallet/current-session.ts';
import { nameNetwork } from '../../wallet/networks.ts';
import { isConnecting } from '../../wallet/wallet-session.ts';
import { refreshCases, refreshHead } from '../chain-reads.ts';
import { addOutcome, type Outcome, useActivity, type Wording } from './activity-store.ts';
import { findPending, forgetPending, idOf, keepPending, type PendingTransaction } from './pending-transaction.ts';
import { describeFailure, settle } from './settle.ts';

/** A node may take this many milliseconds to hear of a transaction, or of those before it. */
const PATIENCE = 30_000;
const INTERVAL = 1000;
/** For what may wait for days, once the patience has run out. */
const SLOW_INTERVAL = 5000;

const MAY_BE_OPEN =
  'The request may still be open there. If you confirm it, it is sent, and this page will find it: do not ask twice.';

/**
 * Looks at a transaction until it has ended or the user lets it go, whichever step is on screen.
 * `failure` is what to say for as long as there is no hash, if the wallet answered with an error.
 */
export async function follow(first: PendingTransaction, failure?: string): Promise<void> {
  const id = idOf(first);
  const { chainId, label } = first;
  const isFollowed = (): boolean => useActivity.getState().tracks.some((track) => track.id === id);
  const doubt = (text: string): Wording => ({ tone: 'warning', title: `Not confirmed: ${label}`, text });
  const noAnswer: Wording = failure
    ? doubt(failure)
    : { tone: 'neutral', title: `No answer from the wallet: ${label}`, text: MAY_BE_OPEN };
  let pending = first;
  let lastWell = Date.now();

  function show(delay: Wording | undefined): void {
    useActivity.setState(({ tracks }) => ({
      tracks: tracks.map((each) => (each.id === id ? { id, pending, delay } : each)),
    }));
  }

  async function look(): Promise<{ outcome?: Outcome; delay?: Wording }> {
    const session = findSession(chainId);
    const away = { delay: doubt(`Connect to ${nameNetwork(chainId)} to see what became of it.`) };
    if (!session) return isConnecting() ? { delay: pending.sent.hash ? undefined : noAnswer } : away;
    const fate = await checkTransaction(session.client, pending.sent);
    // Some of the answers may have come from another chain.
    if (findSession(chainId)?.client !== session.client) return away;
    // The wallet may have answered meanwhile, and that is the better news.
    if ('sent' in fate && findPending(id)?.sent.hash === pending.sent.hash && isFollowed()) {
      pending = { ...pending, sent: fate.sent };
      keepPending(pending);
    }
    switch (fate.status) {
      case 'mined':
      case 'deployed':
        // Or the new contract or case is opened at a block from before it was there.
        await refreshHead(chainId);
        return { outcome: await settle(session, pending, fate) };
      case 'pending':
        lastWell = Date.now();
        return {};
      case 'unanswered':
        return { delay: noAnswer };
      case 'proposed': {
        const text = 'This account is a contract, such as a Safe. Its owners have to sign and execute it there.';
        return { delay: { tone: 'info', title: `Waiting for the account’s owners: ${label}`, text } };
      }
      case 'missing':
      case 'stalled':
      case 'blocked':
        return Date.now() - lastWell < PATIENCE ? {} : { delay: doubt(FATE_ERRORS[fate.status][1]) };
      case 'cancelled':
      case 'replaced':
      case 'overtaken': {
        const word = { cancelled: 'Cancelled', replaced: 'Replaced', overtaken: 'No longer pending' }[fate.status];
        return { outcome: describeFailure(pending, 'warning', word, FATE_ERRORS[fate.status][1]) };
      }
    }
  }

  const isNew = !isFollowed();
  if (isNew) useActivity.setState(({ tracks }) => ({ tracks: [...tracks, { id, pending }] }));
  show(pending.sent.hash ? undefined : noAnswer);
  while (isNew && isFollowed()) {
    const { outcome, delay } = await look().catch((error: unknown) => ({
      outcome: undefined,
      delay: doubt(`${toChainError(error).message} The transaction may still be mined.`),
    }));
    if (outcome) {
      await refreshCases(chainId);
      stopFollowing(id);
      return addOutcome(outcome);
    }
    show(delay);
    await new Promise((resolve) =>
      setTimeout(resolve, Date.now() - lastWell < 2 * PATIENCE ? INTERVAL : SLOW_INTERVAL),
    );
    if (pending.sent.hash) continue;
    // The tab that asked the wallet, which may be another, stores the answer.
    const stored = findPending(id);
    if (!stored) return stopFollowing(id);
    if (stored.sent.hash) lastWell = Date.now();
    pending = stored;
  }
}

/** The user has given up on it, which does not call it back. */
export function letGo(pending: PendingTransaction): void {
  stopFollowing(idOf(pending));
  const { chainId, deed: purpose, sent } = pending;
  const then =
    purpose.kind === 'deploy' ? 'take its address from the wallet, and attach to it' : 'the case will show it';
  const text = `Only your wallet can cancel it. If it is mined after all, ${then}.`;
  const transaction = sent.hash && { chainId, hash: sent.hash };
  addOutcome({ ...describeFailure(pending, 'neutral', 'No longer followed', text), transaction });
}

export function stopFollowing(id: string): void {
  forgetPending(id);
  useActivity.setState(({ tracks }) => ({ tracks: tracks.filter((track) => track.id !== id) }));
}
