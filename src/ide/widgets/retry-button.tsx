import { RotateCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from './button.tsx';

export function RetryButton({ onClick }: { readonly onClick: () => void }): ReactElement {
  return (
    <Button small icon={RotateCw} onClick={() => onClick()}>
      Try again
    </Button>
  );
}
