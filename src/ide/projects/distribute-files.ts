import { toast } from 'sonner';
import type { ProjectDraft } from '../../workspace/project.ts';
import { readFiles } from '../../workspace/read-files.ts';
import { finishProblem, reportLoadFailure, reportProblem } from './problem-store.ts';
import { findOrAdd, updateProject, useProject, workspace } from './project-store.ts';
import { setView } from './view-store.ts';

/** Puts each file where its kind belongs. `title` heads the report of those that cannot be opened. */
export async function distributeFiles(files: readonly File[], title: string): Promise<void> {
  const { projects, scenarios, models, errors, guessed } = await readFiles(files);

  const done =
    projects.length > 0
      ? await openProjects(projects)
      : scenarios.length > 0
        ? await openScenarios(scenarios.join('\n'))
        : undefined;
  for (const name of guessed) {
    toast.warning(`${name} is not in UTF-8, and was read as Windows-1252.`, {
      description: 'If letters look wrong, save it as UTF-8 and open it again.',
      duration: Infinity,
      closeButton: true,
    });
  }
  if (errors.length > 0) reportProblem(title, ...errors);
  else if (done) toast(done);
  await finishProblem(done);
  if (models.length === 0) return;
  const importer = await import('../model/import-models.ts').catch(() => reportLoadFailure(title));
  // Models that come with a policy are that policy's.
  await importer?.importModels(models, projects.length > 0 ? 'present' : undefined);
  await finishProblem(done);
}

/** This and `openScenarios` say what they did. */
async function openProjects(drafts: readonly ProjectDraft[]): Promise<string> {
  const last = drafts.map(findOrAdd).at(-1);
  if (last) await workspace.open(last);
  setView({ step: 'verify' });
  return drafts.length === 1 ? `Opened “${useProject.getState().name}”.` : `Opened ${drafts.length} projects.`;
}

async function openScenarios(scenarios: string): Promise<string> {
  const project = useProject.getState();
  const hasOthers = project.scenarios.trim() && project.scenarios !== scenarios;
  if (hasOthers) await workspace.open(findOrAdd({ ...project, scenarios }));
  else updateProject({ scenarios });
  setView({ step: 'test' });
  return hasOthers
    ? `“${project.name}” has scenarios of its own, so these are in a copy of it.`
    : `The scenarios are now in “${project.name}”.`;
}
