import { UserPlus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { DeploymentRecord } from '../../chain/deployment-record.ts';
import { lazyDialog } from '../projects/lazy-dialog.tsx';
import { Button } from '../widgets/button.tsx';

const InviteDialog = lazyDialog(async () => (await import('./share-dialog.tsx')).InviteDialog);

export interface Invitation {
  readonly deployment: DeploymentRecord;
  readonly caseId: number;
}

/** Copies a link that takes the other parties straight to this case. */
export function InviteButton({ deployment, caseId }: Invitation): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button small icon={UserPlus} onClick={() => setOpen(true)}>
        Invite
      </Button>
      {isOpen && <InviteDialog deployment={deployment} caseId={caseId} onClose={() => setOpen(false)} />}
    </>
  );
}
