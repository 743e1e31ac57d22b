import { useRef, useState } from 'react';
import { type ChainError, toChainError } from '../../chain/chain-error.ts';

interface WalletRequest {
  readonly isOpen: boolean;
  readonly error?: ChainError;
  /** Never rejects. It may be called while an earlier request is open, since a closed window never answers. */
  ask(request: () => Promise<unknown>): void;
}

/** The state of the latest request that waits for a person at their wallet. */
export function useWalletRequest(): WalletRequest {
  const [state, setState] = useState<Omit<WalletRequest, 'ask'>>({ isOpen: false });
  const latest = useRef(0);
  function ask(request: () => Promise<unknown>): void {
    const turn = ++latest.current;
    const end = (error?: ChainError): void => void (turn === latest.current && setState({ isOpen: false, error }));
    setState({ isOpen: true });
    request().then(
      () => end(),
      (error: unknown) => end(toChainError(error)),
    );
  }
  return { ...state, ask };
}
