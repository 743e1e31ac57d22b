import { isNewVersion } from '../../bpmn/is-new-version.ts';
import { linkAnswers } from '../../bpmn/link-answers.ts';
import type { Link } from '../../bpmn/link-calls.ts';
import { planImport } from '../../bpmn/plan-import.ts';
import type { LoadedModel } from './load-models.ts';

export type Destination = 'new' | 'present';

/** The files that the import dialog is about. */
export interface ImportRequest {
  readonly projectId: string;
  readonly fresh: readonly LoadedModel[];
  /** The same files as they would join the project: numbered, where an unrelated model there has the name. */
  readonly joining: readonly LoadedModel[];
  /** The models that the project has already. */
  readonly kept: readonly LoadedModel[];
  /** Where the user has shown that the files should go. */
  readonly destination: Destination | undefined;
}

/** The name of each kept file that has a new version among the fresh ones, with the name of that. */
export function findSuccessors({ kept, fresh, joining }: ImportRequest): Map<string, string> {
  return new Map(
    kept.flatMap(({ model: old }) => {
      const versions = joining.filter((_, index) => fresh[index] && isNewVersion(old, fresh[index].model));
      const successor = versions.find(({ file }) => file.name === old.file) ?? versions[0];
      return successor ? [[old.file, successor.file.name] as const] : [];
    }),
  );
}

/** Files belong to the open project if they are new versions of its models, or if it still lacks a called process. */
export function guessDestination(request: ImportRequest, links: readonly Link[]): Destination {
  const { kept, fresh, joining, destination } = request;
  if (findSuccessors(request).size > 0) return destination ?? 'present';
  const models = kept.map(({ model }) => model);
  const lacking = linkAnswers(models, links).calls.open.filter((call) => !call.answered);
  if (fresh.every((each, index) => each === joining[index]))
    return destination ?? (lacking.length > 0 ? 'present' : 'new');
  // Another model under a kept file's name belongs here only if it seems to be a process that is lacking.
  const { questions } = planImport([...models, ...joining.map(({ model }) => model)], links);
  const unanswered = new Set(questions.filter(({ answer }) => !answer).map(({ call }) => call.activity));
  return lacking.some(({ activity }) => !unanswered.has(activity)) ? 'present' : 'new';
}
