import { GitCompareArrows } from 'lucide-react';
import type { ReactElement } from 'react';
import { lazyDialog } from '../projects/lazy-dialog.tsx';
import { useWorkspace } from '../projects/project-store.ts';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { openComparison, useComparison } from './comparison-store.ts';

const CompareDialog = lazyDialog(async () => (await import('./compare-dialog.tsx')).CompareDialog);

/** The comparison's dialog while it is open, and the offer of one when a link comes back from a colleague. */
export function Comparison(): ReactElement {
  const { open, offer } = useComparison();
  const earlier = useWorkspace(({ state }) =>
    state && state.project.id === offer?.project
      ? state.projects.find(({ id, deleted }) => id === offer.earlier && !deleted)?.name
      : undefined,
  );
  return (
    <>
      {offer && earlier !== undefined && (
        <div className="storage-notices">
          <Notice
            title={`This link holds another version of your “${earlier}”`}
            actions={
              <>
                <Button
                  small
                  icon={GitCompareArrows}
                  onClick={() => openComparison({ kind: 'project', id: offer.earlier })}
                >
                  See what it changes
                </Button>
                <Button small variant="ghost" onClick={() => useComparison.setState({ offer: undefined })}>
                  Dismiss
                </Button>
              </>
            }
          />
        </div>
      )}
      {open && <CompareDialog source={open.source} onClose={() => useComparison.setState({ open: undefined })} />}
    </>
  );
}
