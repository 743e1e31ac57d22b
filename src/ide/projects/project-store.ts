import { create } from 'zustand';
import { FIRST_EXAMPLE } from '../../examples/first-example.ts';
import { createWorkspace, type WorkspaceState } from '../../workspace/create-workspace.ts';
import { completeDraft, type Project, type ProjectContent, type ProjectDraft } from '../../workspace/project.ts';
import { localStore, openTable, sessionStore } from './browser-storage.ts';
import { NO_CHOICES, setView } from './view-store.ts';

const OPEN_PROJECT_KEY = 'rolebind.open-project.v1';

/** The open project. It changes at once with each edit, and also when another tab edits it. */
export const useProject = create<Project>(() => ({ id: '', ...completeDraft({ name: '', policy: '' }) }));

interface WorkspaceStore {
  /** The list of projects and the state of storage; nothing until the first project is open. */
  readonly state?: WorkspaceState;
  /** The page has started without the database, which has yet to answer. */
  readonly isStalled?: boolean;
}

export const useWorkspace = create<WorkspaceStore>(() => ({}));

export const otherTabs = new BroadcastChannel('rolebind.projects.v1');

export const workspace = createWorkspace(
  {
    projects: openTable('rolebind-projects'),
    models: openTable('rolebind-models'),
    local: localStore,
    announce: (key) => otherTabs.postMessage(key),
  },
  (state) => {
    try {
      show(state);
    } catch (error) {
      // Saving must go on, whatever a panel's listener makes of the text.
      reportError(error);
    }
  },
);

function show(state: WorkspaceState): void {
  const { id } = state.project;
  const before = useProject.getState().id;
  if (id !== before) {
    for (const store of [sessionStore, localStore]) store.set(OPEN_PROJECT_KEY, id);
    if (before && before !== state.conflictsWith) setView(NO_CHOICES);
  }
  useWorkspace.setState({ state });
  useProject.setState(state.project, true);
}

const writtenHere: Partial<ProjectContent> = {};

/** Changes the open project, or the one named: a slow job should name the project that it began in. */
export function updateProject(change: Partial<ProjectContent>, id?: string): void {
  Object.assign(writtenHere, change);
  workspace.update(change, id);
}

/** Whether a text of the open project is as this tab last wrote it, and not as another did. */
export function isWrittenHere(field: 'policy' | 'scenarios'): boolean {
  return writtenHere[field] === useProject.getState()[field];
}

/** The id of a project that holds exactly this: a new one only if there is none, so that copies do not pile up. */
export function findOrAdd(draft: ProjectDraft): string {
  const known = workspace.find(draft);
  // It names the same models, but storage may have lost their text.
  if (known && draft.models?.length) workspace.update({ models: draft.models }, known);
  return known ?? workspace.add(draft);
}

/** Never overwrites. */
export function openAsNewProject(draft: ProjectDraft): void {
  void workspace.open(findOrAdd(draft));
}

/** Opens what this tab last showed, else what any tab did, else the first example. */
export function openUsualProject(): Promise<void> {
  return workspace.openAny([sessionStore.get(OPEN_PROJECT_KEY), localStore.get(OPEN_PROJECT_KEY)], FIRST_EXAMPLE);
}
