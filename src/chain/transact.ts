import type { Client } from 'viem';
import { ChainError } from './chain-error.ts';
import { checkTransaction, FATE_ERRORS, type Fate, type Mined } from './follow-transaction.ts';
import { type Quote, type SentTransaction, sendTransaction } from './transaction.ts';

export interface WaitOptions {
  /** Milliseconds between looks. */
  readonly interval?: number;
  /** For how many milliseconds it may be missing or blocked, or the node silent. It may be stalled ten times as long, as fees may fall. */
  readonly patience?: number;
}

/** Sends and waits. It resolves only on success, and otherwise throws a `ChainError`. */
export async function transact(client: Client, quote: Quote): Promise<Mined> {
  const mined = await waitUntilMined(client, await sendTransaction(client, quote));
  const transaction = `Transaction ${mined.receipt.transactionHash} was mined, but`;
  switch (mined.failure) {
    case undefined:
      return mined;
    case 'reverted':
      throw new ChainError('reverted', `${transaction} refused: nothing changed.`);
    case 'no-contract':
      throw new ChainError('no-contract', `${transaction} did nothing: the contract is not at that address.`);
  }
}

/** Waits for as long as a transaction is waiting its turn, or for a Safe's owners. */
export async function waitUntilMined(
  client: Client,
  first: SentTransaction,
  { interval = 250, patience = 60_000 }: WaitOptions = {},
): Promise<Mined> {
  let sent = first;
  let lastWell = Date.now();
  let lastAnswer = lastWell;
  for (;;) {
    const fate = await checkTransaction(client, sent).catch((error: ChainError): Fate<SentTransaction> => {
      if (Date.now() - lastAnswer < patience) return { status: 'unanswered', sent };
      throw new ChainError(
        error.kind,
        `${error.message} Transaction ${sent.hash} was sent, and may still be mined.`,
        error,
      );
    });
    if (fate.status !== 'unanswered') lastAnswer = Date.now();
    if ('sent' in fate) sent = fate.sent;
    switch (fate.status) {
      case 'mined':
        return fate;
      case 'deployed':
        throw new ChainError('replaced', `A faster copy of the transaction deployed the contract, at ${fate.address}.`);
      case 'pending':
      case 'proposed':
      case 'unanswered':
        lastWell = Date.now();
        break;
      case 'stalled':
      case 'blocked':
      case 'missing':
        if (Date.now() - lastWell >= patience * (fate.status === 'stalled' ? 10 : 1)) throw toError(fate.status);
        break;
      case 'cancelled':
      case 'replaced':
      case 'overtaken':
        throw toError(fate.status);
    }
    await new Promise((resolve) => setTimeout(resolve, interval));
  }
}

function toError(status: keyof typeof FATE_ERRORS): ChainError {
  const [kind, message] = FATE_ERRORS[status];
  return new ChainError(kind, message);
}
