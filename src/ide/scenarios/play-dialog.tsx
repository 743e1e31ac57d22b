import type { ReactElement } from 'react';
import { Dialog } from '../widgets/dialog.tsx';
import { loadOnDemand } from '../widgets/load-on-demand.tsx';
import type { PlayRequest } from './play-on-sandbox.ts';

const PlayReport = loadOnDemand('the sandbox', async () => (await import('./play-report.tsx')).PlayReport);

interface PlayDialogProps {
  readonly request: PlayRequest;
  readonly onClose: () => void;
}

export function PlayDialog({ request, onClose }: PlayDialogProps): ReactElement {
  return (
    <Dialog wide title={`On the sandbox: ${request.scenario.name}`} onClose={onClose}>
      <PlayReport request={request} />
    </Dialog>
  );
}
