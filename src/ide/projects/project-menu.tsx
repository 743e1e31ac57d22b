import {
  Check,
  ChevronDown,
  Copy,
  Download,
  FileDown,
  FileText,
  FolderOpen,
  GitCompareArrows,
  Library,
  Link,
  Pencil,
  Plus,
  Trash2,
} from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { openComparison } from '../revise/comparison-store.ts';
import { Button } from '../widgets/button.tsx';
import { FilePicker } from '../widgets/file-picker.tsx';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../widgets/menu.tsx';
import { describeAge } from './describe-age.ts';
import { lazyDialog } from './lazy-dialog.tsx';
import { openFiles } from './open-files.ts';
import { deleteProject, downloadText, duplicateProject, exportProject } from './project-actions.ts';
import { useProject, useWorkspace, workspace } from './project-store.ts';
import './project-menu.css';

const RECENT_COUNT = 5;

const DIALOGS = {
  create: lazyDialog(async () => (await import('./name-dialog.tsx')).CreateDialog),
  rename: lazyDialog(async () => (await import('./name-dialog.tsx')).RenameDialog),
  all: lazyDialog(async () => (await import('./projects-dialog.tsx')).ProjectsDialog),
  link: lazyDialog(async () => (await import('../share/open-link-dialog.tsx')).OpenLinkDialog),
};
type DialogName = keyof typeof DIALOGS;

export function ProjectMenu(): ReactElement {
  const name = useProject((project) => project.name);
  const [dialog, setDialog] = useState<DialogName>();
  const trigger = useRef<HTMLButtonElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const OpenDialog = dialog && DIALOGS[dialog];

  function closeDialog(): void {
    setDialog(undefined);
    // The menu item that had the focus is gone, so the browser has nowhere to give it back to.
    requestAnimationFrame(() => trigger.current?.focus());
  }

  return (
    <>
      <Menu
        trigger={
          <Button ref={trigger} variant="ghost" className="project-trigger" aria-label={`Project: ${name}`}>
            <span>{name}</span>
            <ChevronDown aria-hidden />
          </Button>
        }
      >
        <Items onDialog={setDialog} onPickFiles={() => picker.current?.click()} />
      </Menu>
      <FilePicker ref={picker} onPick={(files) => void openFiles(files)} />
      {OpenDialog && <OpenDialog onClose={closeDialog} />}
    </>
  );
}

interface ItemsProps {
  readonly onDialog: (dialog: DialogName) => void;
  readonly onPickFiles: () => void;
}

function Items({ onDialog, onPickFiles }: ItemsProps): ReactElement | undefined {
  const { state } = useWorkspace();
  if (!state) return undefined;
  const { project, projects, trouble, unsaved } = state;
  const others = projects.filter(({ id, deleted }) => !deleted && id !== project.id).slice(0, RECENT_COUNT - 1);
  return (
    <>
      <MenuLabel>Projects in this browser</MenuLabel>
      <MenuItem
        icon={Check}
        hint={trouble || state.deletedElsewhere ? 'Not saved' : unsaved ? 'Saving…' : 'Saved'}
        onSelect={() => undefined}
      >
        {project.name}
      </MenuItem>
      {others.map(({ id, name, editedAt }) => (
        <MenuItem key={id} icon={FileText} hint={describeAge(editedAt)} onSelect={() => void workspace.open(id)}>
          {name}
        </MenuItem>
      ))}
      <MenuItem icon={Library} onSelect={() => onDialog('all')}>
        All projects…
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Plus} onSelect={() => onDialog('create')}>
        New project…
      </MenuItem>
      <MenuItem icon={FolderOpen} hint="or drop them" onSelect={onPickFiles}>
        Open files…
      </MenuItem>
      <MenuItem icon={Link} hint="or paste it" onSelect={() => onDialog('link')}>
        Open a link…
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Pencil} onSelect={() => onDialog('rename')}>
        Rename…
      </MenuItem>
      <MenuItem icon={Copy} onSelect={duplicateProject}>
        Duplicate
      </MenuItem>
      <MenuItem icon={GitCompareArrows} onSelect={() => openComparison()}>
        Compare with…
      </MenuItem>
      <MenuItem icon={Trash2} onSelect={() => void deleteProject(project.id, project.name)}>
        Delete
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Download} hint=".rolebind.json" onSelect={() => exportProject()}>
        Export the project
      </MenuItem>
      <MenuItem icon={FileDown} hint=".policy" onSelect={() => downloadText('policy')}>
        Download the policy
      </MenuItem>
      <MenuItem
        icon={FileDown}
        hint=".scenarios"
        disabled={!project.scenarios.trim()}
        onSelect={() => downloadText('scenarios')}
      >
        Download the scenarios
      </MenuItem>
    </>
  );
}
