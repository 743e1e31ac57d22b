import { Link2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../widgets/button.tsx';
import { importModels } from './import-models.ts';

export function LinkCallsButton(): ReactElement {
  return (
    <Button small icon={Link2} onClick={() => void importModels([], 'present')}>
      Link call activities…
    </Button>
  );
}
