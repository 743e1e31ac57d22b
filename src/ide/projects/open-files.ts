import { toast } from 'sonner';
import { reportLoadFailure, reportProblem } from './problem-store.ts';
import { findOrAdd, updateProject, useProject, workspace } from './project-store.ts';
import { setView } from './view-store.ts';

/** Opens policies, scenarios, project files and BPMN models, in any mix. No text of the user's is replaced. */
export async function openFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  const title = files.length === 1 ? 'The file was not opened' : 'Not every file was opened';
  const reader = await import('../../workspace/read-files.ts').catch(() => reportLoadFailure(title));
  if (!reader) return;
  const { projects, scenarios, models, errors, guessed } = await reader.readFiles(files);

  const last = projects.map(findOrAdd).at(-1);
  if (last) {
    await workspace.open(last);
    setView({ step: 'verify' });
    toast(projects.length === 1 ? `Opened “${useProject.getState().name}”.` : `Opened ${projects.length} projects.`);
  }
  if (scenarios.length > 0) await openScenarios(scenarios.join('\n'));
  for (const name of guessed) {
    toast.warning(`${name} is not in UTF-8, and was read as Windows-1252.`, {
      description: 'If letters look wrong, save it as UTF-8 and open it again.',
      duration: Infinity,
      closeButton: true,
    });
  }
  if (errors.length > 0) reportProblem(title, ...errors);
  if (models.length > 0) {
    const importer = await import('../model/import-models.ts').catch(() => reportLoadFailure(title));
    await importer?.importModels(models);
  }
}

async function openScenarios(scenarios: string): Promise<void> {
  const project = useProject.getState();
  if (project.scenarios.trim() && project.scenarios !== scenarios) {
    await workspace.open(findOrAdd({ ...project, scenarios }));
    toast(`“${project.name}” has scenarios of its own, so these are in a copy of it.`);
  } else updateProject({ scenarios });
  setView({ step: 'test' });
}
