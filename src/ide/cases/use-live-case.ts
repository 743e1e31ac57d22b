import { useEffect, useState } from 'react';
import { type OpenCase, useOpenCase } from './open-case-store.ts';

export interface LiveCase {
  readonly openCase: OpenCase | undefined;
  /** Whether the last read failed, so that the state may be an old one. */
  readonly isStale: boolean;
}

const INTERVAL = 2000;

/** The open case, for a step other than Cases. It is read again for as long as that step is shown. */
export function useLiveCase(): LiveCase {
  const { openCase } = useOpenCase();
  const [isStale, setStale] = useState(false);
  const readState = openCase?.readState;

  useEffect(() => {
    if (!readState) return;
    let isWanted = true;
    const read = async (): Promise<void> => {
      const state = await readState().catch(() => undefined);
      const now = useOpenCase.getState().openCase;
      if (!isWanted || now?.readState !== readState) return;
      setStale(!state);
      if (state && JSON.stringify(state) !== JSON.stringify(now.state))
        useOpenCase.setState({ openCase: { ...now, state } });
      timer = setTimeout(read, INTERVAL);
    };
    let timer = setTimeout(read);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [readState]);

  return { openCase, isStale };
}
