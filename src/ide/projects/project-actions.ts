import { toast } from 'sonner';
import { USUAL_DEADLINE } from '../../language/duration.ts';
import type { ProjectContent } from '../../workspace/project.ts';
import { writeProjectFile } from '../../workspace/project-file.ts';
import { nameStem, UNTITLED } from '../../workspace/project-name.ts';
import { download } from '../widgets/download.ts';
import { findOrAdd, openUsualProject, useProject, workspace } from './project-store.ts';
import { setView } from './view-store.ts';

const UNDO_MS = 12_000;

const FIRST_POLICY = `// A request that is not settled in this time fails.
requests expire after ${USUAL_DEADLINE};

// Whoever creates a case holds this role.
Owner is case-creator;

// Say who may give each other role, and who must agree.
Owner nominates Partner endorsed-by self;
`;

export function createProject(name: string): void {
  void workspace.open(workspace.add({ name, policy: FIRST_POLICY }));
  setView({ step: 'verify' });
}

/** Unlike `createProject`, this asks for no name, and takes an untouched blank project if there is one. */
export async function openBlankProject(): Promise<void> {
  // First, since opening a project writes the view into the address.
  setView({ step: 'verify' });
  await workspace.open(findOrAdd({ name: UNTITLED, policy: FIRST_POLICY }));
}

export function duplicateProject(): void {
  const project = useProject.getState();
  void workspace.open(workspace.add({ ...project, name: `${nameStem(project.name).slice(0, 70)} copy` }));
  toast('You are now in the copy.');
}

export async function deleteProject(id: string, name: string): Promise<void> {
  workspace.setDeleted(id, true);
  toast(`Deleted “${name}”.`, {
    duration: UNDO_MS,
    action: { label: 'Undo', onClick: () => void restoreProject(id) },
  });
  if (id === useProject.getState().id) await openUsualProject();
}

function restoreProject(id: string): Promise<void> {
  workspace.setDeleted(id, false);
  return workspace.open(id);
}

export function exportProject(content: ProjectContent = useProject.getState()): void {
  download(content.name, 'rolebind.json', writeProjectFile(content), 'application/json');
}

export function downloadText(kind: 'policy' | 'scenarios'): void {
  const project = useProject.getState();
  download(project.name, kind, project[kind]);
}
