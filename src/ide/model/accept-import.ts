import { toast } from 'sonner';
import { applyEdits } from '../../language/diagnostic.ts';
import { readPolicy } from '../../language/read-policy.ts';
import { readScenarios } from '../../scenario/read-scenarios.ts';
import { renameInScenarios } from '../../scenario/rename-in-scenarios.ts';
import type { Project } from '../../workspace/project.ts';
import { updateProject, useProject } from '../projects/project-store.ts';

/** How long a toast offers to undo. */
export const UNDO_MS = 12_000;

let lastOffer: string | number | undefined;

type Imported = Pick<Project, 'policy' | 'models' | 'modelLinks'>;

/** Puts an import into the open project, whose scenarios follow its renamings, and offers to undo it all. */
export function acceptImport(imported: Imported, summary: string): void {
  const { id, policy, scenarios, models, modelLinks } = useProject.getState();
  const followed = followRenamings(scenarios, policy, imported.policy);
  updateProject({ ...imported, scenarios: followed });
  const undo = (): void => {
    const now = useProject.getState();
    // What was typed since must not be lost with the import.
    const isUntouched = now.id === id && now.policy === imported.policy && now.scenarios === followed;
    updateProject({ models, modelLinks, ...(isUntouched && { policy, scenarios }) }, id);
    if (!isUntouched) toast('The earlier models are back. The policy is left as it is now.');
  };
  // Undoing an earlier import would take this one's models with it.
  if (lastOffer !== undefined) toast.dismiss(lastOffer);
  lastOffer = toast(summary, { duration: UNDO_MS, action: { label: 'Undo', onClick: undo } });
}

function followRenamings(scenarios: string, oldPolicy: string, newPolicy: string): string {
  const [before, after] = [readPolicy(oldPolicy).policy, readPolicy(newPolicy).policy];
  if (!before || !after) return scenarios;
  return applyEdits(scenarios, renameInScenarios(readScenarios(scenarios, before).mentions, before, after));
}
