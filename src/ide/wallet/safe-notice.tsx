import type { ReactElement } from 'react';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { actAsSafe } from './current-session.ts';

export function SafeNotice(): ReactElement {
  return (
    <Notice
      title="You are acting as a Safe"
      actions={
        <Button small onClick={() => actAsSafe()}>
          Stop acting as it
        </Button>
      }
    >
      Nothing is sent from here. What you choose becomes a file for the Safe’s Transaction Builder.
    </Notice>
  );
}
