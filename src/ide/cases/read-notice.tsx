import { RotateCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { Progress } from '../widgets/progress.tsx';
import { queryClient, type Read } from './chain-reads.ts';

interface ReadNoticeProps {
  readonly read: Read<unknown>;
  /** It goes in a sentence: "the history". */
  readonly what: string;
}

/** Progress until a read has a value, and its failure if it has one. */
export function ReadNotice({ read: { value, error }, what }: ReadNoticeProps): ReactElement | undefined {
  if (!error) return value === undefined ? <Progress label={`Reading ${what}…`} /> : undefined;
  return (
    <Notice
      tone="danger"
      title={`Could not read ${what}`}
      actions={
        <Button small icon={RotateCw} onClick={() => void queryClient.refetchQueries({ type: 'active' })}>
          Try again
        </Button>
      }
    >
      {error.message} {value !== undefined && 'What is shown may be out of date.'}
    </Notice>
  );
}
