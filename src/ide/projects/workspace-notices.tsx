import { type ReactElement, use } from 'react';
import { Comparison } from '../revise/comparison.tsx';
import { Button } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Notice } from '../widgets/notice.tsx';
import { DropZone } from './drop-zone.tsx';
import { useProblem } from './problem-store.ts';
import { useProject } from './project-store.ts';
import { StorageNotices } from './storage-notices.tsx';

/** All that the workspace has to say, above the editor. */
export function WorkspaceNotices({ ready }: { readonly ready: Promise<void> }): ReactElement {
  // This holds back the whole page, so that nobody types before there is a project to take the text.
  use(ready);
  return (
    <>
      <StorageNotices />
      <Comparison />
      <ProblemDialog />
      <DropZone />
    </>
  );
}

/** Modal, so that the project behind it is never taken for the one that failed to open. */
function ProblemDialog(): ReactElement | undefined {
  const { problem } = useProblem();
  const name = useProject((project) => project.name);
  const close = (): void => useProblem.setState({ problem: undefined });
  return (
    problem && (
      <Dialog
        title={problem.title}
        onClose={close}
        actions={
          <Button variant="primary" onClick={close}>
            Continue
          </Button>
        }
      >
        {[...new Set(problem.messages)].map((message) => (
          <Notice key={message} tone="danger">
            {message}
          </Notice>
        ))}
        <p className="muted">
          {problem.done ?? `Nothing of yours was changed. The project on screen is your own “${name}”.`}
        </p>
      </Dialog>
    )
  );
}
