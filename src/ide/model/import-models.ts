import { toast } from 'sonner';
import { reportProblem } from '../projects/problem-store.ts';
import { useProject } from '../projects/project-store.ts';
import type { Destination } from './import-dialog.tsx';
import { loadKeptModels, loadNewModels } from './load-models.ts';
import { planImport } from './plan-import.ts';
import { showImportDialog } from './show-import-dialog.tsx';

/**
 * Reads BPMN files and asks what to make of them; with no files, it offers what the project's own models have and
 * its policy lacks. Nothing changes until the user agrees, and one bad file stops them all. It never rejects.
 */
export async function importModels(files: readonly File[], destination?: Destination): Promise<void> {
  const title = files.length > 1 ? 'The models were not imported' : 'The model was not imported';
  const progress = toast.loading(files.length > 1 ? 'Reading the models…' : 'Reading the model…');
  try {
    const fresh = await loadNewModels(files);
    if (fresh.failed.length > 0) return reportProblem(title, ...fresh.failed.map(({ error }) => error));
    const project = useProject.getState();
    const kept = await loadKeptModels(project.models);
    if (kept.loaded.length === 0) {
      // With nothing to choose, there is no way round the error.
      const { outcome, questions } = planImport(
        fresh.loaded.map(({ model }) => model),
        [],
      );
      if ('error' in outcome && questions.length === 0) return reportProblem(title, outcome.error);
    }
    showImportDialog({ projectId: project.id, fresh: fresh.loaded, kept: kept.loaded, destination });
  } catch (error) {
    reportProblem(title, error instanceof Error ? error.message : String(error));
  } finally {
    toast.dismiss(progress);
  }
}
