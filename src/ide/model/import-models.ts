import { toast } from 'sonner';
import { isNewVersion } from '../../bpmn/is-new-version.ts';
import { planImport } from '../../bpmn/plan-import.ts';
import { reportProblem } from '../projects/problem-store.ts';
import { useProject } from '../projects/project-store.ts';
import type { Destination } from './import-request.ts';
import { loadKeptModels, loadNewModels, numberNamesakes } from './load-models.ts';
import { getShownRequest, showImportDialog } from './show-import-dialog.tsx';

/**
 * Reads BPMN files and asks what to make of them; with no files, it offers what the project's own models have and
 * its policy lacks. Files join those of a dialog that is open. Nothing changes until the user agrees, and one bad
 * file stops them all. It never rejects.
 */
export async function importModels(files: readonly File[], destination?: Destination): Promise<void> {
  const title = files.length > 1 ? 'The models were not imported' : 'The model was not imported';
  const progress = toast.loading(files.length > 1 ? 'Reading the models…' : 'Reading the model…');
  try {
    const { loaded, failed } = await loadNewModels(files);
    if (failed.length > 0) return reportProblem(title, ...failed.map(({ error }) => error));
    const shown = getShownRequest();
    const earlier = (shown?.fresh ?? []).filter((old) => !loaded.some(({ model }) => isNewVersion(old.model, model)));
    const fresh = [...earlier, ...(await numberNamesakes(loaded, earlier))];

    const project = useProject.getState();
    const { loaded: kept } = await loadKeptModels(project.models);
    if (kept.length === 0) {
      // With nothing to choose, there is no way round the error.
      const { outcome, questions } = planImport(
        fresh.map(({ model }) => model),
        [],
      );
      if ('error' in outcome && questions.length === 0) return reportProblem(title, outcome.error);
    }
    const unrelated = kept.filter(
      (old) => !fresh.some(({ model }) => model.file === old.file.name && isNewVersion(old.model, model)),
    );
    const joining = await numberNamesakes(fresh, unrelated);
    showImportDialog({ projectId: project.id, fresh, joining, kept, destination: destination ?? shown?.destination });
  } catch (error) {
    reportProblem(title, error instanceof Error ? error.message : String(error));
  } finally {
    toast.dismiss(progress);
  }
}
