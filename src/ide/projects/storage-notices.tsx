import { Download, RotateCw, Undo2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Backup } from '../../workspace/storage/backups.ts';
import type { Unreadable } from '../../workspace/storage/stored-project.ts';
import { Button } from '../widgets/button.tsx';
import { download } from '../widgets/download.ts';
import { Notice } from '../widgets/notice.tsx';
import { exportProject } from './project-actions.ts';
import { updateProject, useWorkspace, workspace } from './project-store.ts';
import './storage-notices.css';

const TROUBLES = {
  full: ['full', 'To make room, delete and erase what you do not need under “All projects”.'],
  blocked: ['blocked', 'To save as you type, allow this site to store data.'],
  damaged: ['damaged', 'Export your other projects too, then clear this site’s data and open the files again.'],
  stalled: ['not answering', 'Some projects may be missing until it does. Restarting the browser may help.'],
} as const;

export function StorageNotices(): ReactElement | undefined {
  const { state, isStalled } = useWorkspace();
  if (!state) return undefined;
  const { project, unreadable, missingModels } = state;
  const trouble = isStalled ? 'stalled' : state.trouble;
  const damaged = unreadable.filter(({ cause }) => cause === 'damaged');
  const newer = unreadable.filter(({ cause }) => cause === 'newer');
  return (
    <div className="storage-notices">
      {trouble && <TroubleNotice trouble={trouble} />}
      {state.conflictsWith && <ConflictNotice key={project.id} original={state.conflictsWith} name={project.name} />}
      {state.deletedElsewhere && (
        <Notice
          tone="warning"
          title="This project was deleted in another tab"
          actions={
            <Button small icon={Undo2} onClick={() => workspace.setDeleted(project.id, false)}>
              Keep it
            </Button>
          }
        >
          Editing it here brings it back too.
        </Notice>
      )}
      {missingModels.length > 0 && (
        <Notice
          tone="warning"
          title={`The browser does not have ${missingModels.join(', ')}`}
          actions={
            <Button small onClick={() => updateProject({ models: project.models })}>
              Go on without
            </Button>
          }
        >
          The policy and its scenarios are whole. Drop the BPMN file on this page to see the model again.
        </Notice>
      )}
      {state.vanished.length > 0 && <VanishedNotice backups={state.vanished} />}
      {damaged.length > 0 && <DamagedNotice entries={damaged} />}
      {newer.length > 0 && <NewerNotice entries={newer} />}
    </div>
  );
}

function TroubleNotice({ trouble }: { readonly trouble: keyof typeof TROUBLES }): ReactElement {
  const [state, advice] = TROUBLES[trouble];
  return (
    <Notice
      tone="danger"
      title={`The browser’s storage is ${state}`}
      actions={
        <>
          <Button small icon={Download} onClick={() => exportProject()}>
            Download the project
          </Button>
          <Button small icon={RotateCw} onClick={() => void workspace.sync()}>
            Try again
          </Button>
        </>
      }
    >
      Your latest changes may not outlast this tab, so download them. {advice}
    </Notice>
  );
}

function ConflictNotice({ original, name }: Record<'original' | 'name', string>): ReactElement | false {
  const [isShown, setShown] = useState(true);
  return (
    isShown && (
      <Notice
        tone="warning"
        title="Another tab changed the same text, and both versions are kept"
        actions={
          <>
            <Button small onClick={() => void workspace.open(original)}>
              Open the other version
            </Button>
            <Button small onClick={() => setShown(false)}>
              Stay in this one
            </Button>
          </>
        }
      >
        What you wrote here is now the project “{name}”.
      </Notice>
    )
  );
}

function VanishedNotice({ backups }: { readonly backups: readonly Backup[] }): ReactElement | false {
  const [isShown, setShown] = useState(true);
  const lost = backups.flatMap(({ name, record }) => (record ? [] : [`“${name}”`]));
  const restored = backups.length - lost.length;
  return (
    isShown && (
      <Notice
        tone={lost.length > 0 ? 'danger' : 'warning'}
        title="The browser lost its database of projects"
        actions={
          <>
            <Button small icon={Download} onClick={() => exportProject()}>
              Download this project
            </Button>
            <Button small onClick={() => setShown(false)}>
              Dismiss
            </Button>
          </>
        }
      >
        {restored > 0 && `${countProjects(restored)} put back from a backup. `}
        {lost.length > 0 && `There was no room for a backup of ${lost.join(', ')}: open an exported file or a link. `}
        Export what matters to you, in case it happens again.
      </Notice>
    )
  );
}

interface EntriesProps {
  readonly entries: readonly Unreadable[];
}

function DamagedNotice({ entries }: EntriesProps): ReactElement {
  const [isDownloaded, setDownloaded] = useState(false);
  return (
    <Notice
      tone="warning"
      title={`${countProjects(entries.length)} damaged in the browser’s storage`}
      actions={
        <>
          <RawDownload entries={entries} onDone={() => setDownloaded(true)} />
          <Button
            small
            variant="danger"
            disabled={!isDownloaded}
            onClick={() => void Promise.all(entries.map(({ key }) => workspace.erase(key)))}
          >
            Then discard it
          </Button>
        </>
      }
    >
      Whatever could be read is in the project menu, marked “(recovered)”. The damaged data is left as it is.
    </Notice>
  );
}

function NewerNotice({ entries }: EntriesProps): ReactElement | false {
  const [isShown, setShown] = useState(true);
  return (
    isShown && (
      <Notice
        title={`${countProjects(entries.length)} saved by a newer release of Rolebind`}
        actions={
          <>
            <RawDownload entries={entries} />
            <Button small onClick={() => setShown(false)}>
              Dismiss
            </Button>
          </>
        }
      >
        This release leaves that work untouched. Reload the page or update Rolebind to open it.
      </Notice>
    )
  );
}

function RawDownload({ entries, onDone }: EntriesProps & { readonly onDone?: () => void }): ReactElement {
  function save(): void {
    const data = Object.fromEntries(entries.map(({ key, raw }) => [key, raw]));
    download('rolebind storage', 'json', JSON.stringify(data, null, 2), 'application/json');
    onDone?.();
  }
  return (
    <Button small icon={Download} onClick={save}>
      Download the stored data
    </Button>
  );
}

function countProjects(count: number): string {
  return count === 1 ? 'One project was' : `${count} projects were`;
}
