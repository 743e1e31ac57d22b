import { Download, Trash2, Undo2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { ProjectSummary } from '../../workspace/create-workspace.ts';
import { Badge } from '../widgets/badge.tsx';
import { Button, IconButton } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { describeAge } from './describe-age.ts';
import { keepFocus } from './keep-focus.ts';
import type { Closable } from './lazy-dialog.tsx';
import { exportProject } from './project-actions.ts';
import { openUsualProject, useProject, useWorkspace, workspace } from './project-store.ts';
import './projects-dialog.css';

export function ProjectsDialog({ onClose }: Closable): ReactElement {
  const projects = useWorkspace().state?.projects ?? [];
  const deleted = projects.filter((each) => each.deleted);
  return (
    <Dialog title="All projects" onClose={onClose}>
      <p className="muted">They are kept in this browser alone. Export one to back it up.</p>
      <div className="stack" ref={keepFocus}>
        <ul className="projects-list" aria-label="Projects">
          {projects.map((each) => !each.deleted && <LiveRow key={each.id} project={each} onClose={onClose} />)}
        </ul>
        {deleted.length > 0 && (
          <>
            <h3>Deleted</h3>
            <ul className="projects-list" aria-label="Deleted projects">
              {deleted.map((each) => (
                <DeletedRow key={each.id} project={each} />
              ))}
            </ul>
          </>
        )}
      </div>
    </Dialog>
  );
}

function LiveRow({ project, onClose }: Closable & { readonly project: ProjectSummary }): ReactElement {
  const { id, name, editedAt } = project;
  const isOpen = useProject((open) => open.id === id);

  function remove(): void {
    workspace.setDeleted(id, true);
    if (isOpen) void openUsualProject();
  }

  return (
    <li>
      <button type="button" className="projects-name" onClick={() => void workspace.open(id).then(onClose)}>
        <strong>{name}</strong>
        <span className="muted">Edited {describeAge(editedAt)}</span>
      </button>
      {isOpen && <Badge tone="info">Current</Badge>}
      <IconButton
        icon={Download}
        label={`Export ${name}`}
        onClick={() => void workspace.read(id).then((content) => content && exportProject(content))}
      />
      <IconButton icon={Trash2} label={`Delete ${name}`} onClick={remove} />
    </li>
  );
}

function DeletedRow({ project: { id, name, editedAt } }: { readonly project: ProjectSummary }): ReactElement {
  const [isAsking, setAsking] = useState(false);
  return (
    <li>
      <div className="projects-name">
        <strong>{name}</strong>
        <span className="muted" aria-live="polite">
          {isAsking ? 'Erasing cannot be undone.' : `Deleted ${describeAge(editedAt)}`}
        </span>
      </div>
      <Button small icon={Undo2} aria-label={`Restore ${name}`} onClick={() => workspace.setDeleted(id, false)}>
        Restore
      </Button>
      <Button
        small
        variant="danger"
        aria-label={isAsking ? undefined : `Erase ${name}`}
        onBlur={() => setAsking(false)}
        onClick={(event) => (isAsking && event.detail < 2 ? void workspace.erase(id) : setAsking(true))}
      >
        {isAsking ? 'Erase for good' : 'Erase'}
      </Button>
    </li>
  );
}
