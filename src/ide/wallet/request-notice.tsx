import type { ReactElement } from 'react';
import type { ChainError } from '../../chain/chain-error.ts';
import { Notice } from '../widgets/notice.tsx';

interface RequestNoticeProps {
  readonly isOpen: boolean;
  readonly error?: ChainError;
}

/** What `useWalletRequest` has to say. */
export function RequestNotice({ isOpen, error }: RequestNoticeProps): ReactElement | undefined {
  if (error) return <Notice tone={error.kind === 'declined' ? 'neutral' : 'danger'}>{error.message}</Notice>;
  if (!isOpen) return undefined;
  return (
    <Notice title="Answer in your wallet">If you closed its window, open the wallet again, or ask once more.</Notice>
  );
}
