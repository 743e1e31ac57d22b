import { isHex } from 'viem';
import { type DecodedRefusal, decodeRefusal } from '../solidity/abi-v2.ts';

export type ChainErrorKind =
  /** The user said no in the wallet. */
  | 'declined'
  /** The wallet has another request open. */
  | 'wallet-busy'
  | 'wallet-locked'
  | 'unknown-chain'
  | 'wrong-chain'
  | 'too-little-ether'
  | 'stale-nonce'
  | 'no-answer'
  /** The contract would not allow it, and nothing was sent. */
  | 'refused'
  /** It was mined, and undone. */
  | 'reverted'
  | 'cancelled'
  | 'replaced'
  | 'dropped'
  | 'no-contract'
  | 'no-case'
  /** The node keeps no events, or gives none out. */
  | 'no-logs'
  | 'other';

/** What went wrong with a wallet, a node or a contract. The message is for a person, and says how to go on. */
export class ChainError extends Error {
  override readonly name = 'ChainError';
  readonly kind: ChainErrorKind;

  constructor(kind: ChainErrorKind, message: string, cause?: unknown) {
    super(message, { cause });
    this.kind = kind;
  }
}

export const NO_ANSWER = 'The network is not answering. Check that its node is running and can be reached.';

export const STALE_NONCE =
  'The wallet counts this account’s transactions differently from the network, as happens after a local node restarts. ' +
  'Clear the wallet’s activity and nonce data (in MetaMask’s settings), then try again.';

// Codes are standard but may be nested; nodes agree on no code for the rest, so their words are matched.
const KNOWN: readonly { kind: ChainErrorKind; codes?: number[]; words?: RegExp; message: string }[] = [
  {
    kind: 'declined',
    codes: [4001],
    words: /user (rejected|denied|cancel)/i,
    message: 'You declined in the wallet, so nothing was done.',
  },
  { kind: 'unknown-chain', codes: [4902], message: 'The wallet does not know this network.' },
  {
    kind: 'wallet-locked',
    codes: [4100],
    message: 'The wallet is locked, or no longer lets this page use the account. Unlock it and connect again.',
  },
  {
    kind: 'too-little-ether',
    words: /insufficient (funds|balance)|upfront cost exceeds|enough funds/i,
    message: 'This account has too little to pay the network’s fee. Add funds to it, then try again.',
  },
  { kind: 'stale-nonce', words: /nonce (is )?too (low|high)|(invalid|incorrect) nonce/i, message: STALE_NONCE },
  {
    kind: 'no-answer',
    words: /circuit breaker|RPC endpoint returned too many/i,
    message: `${NO_ANSWER} After so many failures the wallet pauses, even if the node is back.`,
  },
  {
    kind: 'no-answer',
    codes: [4900, 4901],
    // MetaMask also gives -32002 for a node that fails, so this comes before `wallet-busy`.
    words: /failed to fetch|fetch failed|network ?error|timed? ?out|ECONNREFUSED|RPC endpoint not found/i,
    message: NO_ANSWER,
  },
  {
    kind: 'wallet-busy',
    codes: [-32002],
    message: 'The wallet already has a request open. Open the wallet and answer that one, then try again.',
  },
];

/** Reads anything that a wallet or a node threw. */
export function toChainError(error: unknown): ChainError {
  const layers = unwrap(error);
  const own = layers.find((layer) => layer instanceof ChainError);
  if (own) return own;
  const status = layers.map((layer) => Number(layer.httpStatus ?? layer.status)).find(isOutage);
  if (status) return new ChainError('no-answer', `${NO_ANSWER} The node gave HTTP status ${status}.`, error);
  // viem's own messages quote the request, so only what the wallet itself said is matched.
  const said = layers.flatMap(({ details, shortMessage, message }) => {
    const text = details ?? shortMessage ?? message;
    return typeof text === 'string' && text ? [text] : [];
  });
  const known = KNOWN.find(
    ({ codes, words }) =>
      layers.some((layer) => codes?.includes(Number(layer.code))) || said.some((text) => words?.test(text)),
  );
  if (known) return new ChainError(known.kind, known.message, error);
  const reason = (said.at(-1) ?? String(error)).slice(0, 300);
  return new ChainError('other', `The wallet or the network reported: ${reason}`, error);
}

function isOutage(httpStatus: number): boolean {
  return httpStatus >= 500 || [402, 404, 429].includes(httpStatus);
}

/** For `catch`, where one kind of error only means that there is nothing to find. */
export function unless(expected: abstract new (...args: never[]) => Error): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof expected) return undefined;
    throw error;
  };
}

/** For `catch`, where nodes differ in how they say that they have no such thing. Silence says nothing of the kind. */
export function unlessSilent(error: unknown): undefined {
  if (toChainError(error).kind === 'no-answer') throw error;
}

/** Which of the contract's own errors a failed call carries, if any, wherever this wallet put the data. */
export function findRefusal(error: unknown): DecodedRefusal | undefined {
  const data = unwrap(error)
    .map((layer) => layer.data)
    .find((each) => isHex(each));
  return data && decodeRefusal(data);
}

/** Whether the EVM ran the call and it failed, as opposed to the node not running it. */
export function isRevert(error: unknown): boolean {
  return unwrap(error).some(
    ({ code, message }) => code === 3 || /revert|invalid opcode|EVM error|VM Exception/i.test(String(message)),
  );
}

interface Layer {
  readonly code?: unknown;
  readonly httpStatus?: unknown;
  readonly status?: unknown;
  readonly message?: unknown;
  readonly shortMessage?: unknown;
  readonly details?: unknown;
  readonly data?: unknown;
  readonly cause?: unknown;
  readonly originalError?: unknown;
}

function unwrap(error: unknown, depth = 0): Layer[] {
  if (typeof error !== 'object' || error === null || depth > 10) return [];
  const layer: Layer = error;
  return [layer, ...[layer.cause, layer.data, layer.originalError].flatMap((inner) => unwrap(inner, depth + 1))];
}
