import { EditorView } from '@codemirror/view';
import { type ReactElement, useMemo, useState } from 'react';
import { toast } from 'sonner';
import type { Link } from '../../bpmn/link-calls.ts';
import type { Proposal } from '../../bpmn/proposal.ts';
import { nameAfterFile } from '../../workspace/project-name.ts';
import { CodeEditor } from '../editor/code-editor.tsx';
import { policyLanguage } from '../editor/policy-language.ts';
import { openAsNewProject, updateProject, useProject } from '../projects/project-store.ts';
import { setView } from '../projects/view-store.ts';
import { Button } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Notice } from '../widgets/notice.tsx';
import { Segmented } from '../widgets/segmented.tsx';
import { CallQuestions } from './call-questions.tsx';
import { count } from './count.ts';
import { ImportFiles } from './import-files.tsx';
import { isSuperseded } from './is-superseded.ts';
import { linkAnswers } from './link-answers.ts';
import type { LoadedModel } from './load-models.ts';
import { NoteList } from './note-list.tsx';
import { planImport } from './plan-import.ts';
import './import-dialog.css';

export type Destination = 'new' | 'present';

export interface ImportRequest {
  readonly projectId: string;
  readonly fresh: readonly LoadedModel[];
  /** The models that the project has already. */
  readonly kept: readonly LoadedModel[];
  readonly destination: Destination | undefined;
}

const DESTINATIONS = [
  { value: 'new', label: 'Start a new project' },
  { value: 'present', label: 'Add to this policy' },
] as const;

/** Shows what an import would write and leave out, before anything changes. */
export function ImportDialog({ onClose, ...request }: ImportRequest & { readonly onClose: () => void }): ReactElement {
  const { projectId, fresh, kept } = request;
  const project = useProject();
  const [chosen, setChosen] = useState(() => request.destination ?? guessDestination(request, project.modelLinks));
  const [dropped, setDropped] = useState<readonly LoadedModel[]>(() => listReplaced(request));
  const [answers, setAnswers] = useState<readonly Link[]>([]);
  // Another tab can delete the project while the dialog is open.
  const canAdd = project.id === projectId;
  const adding = canAdd && chosen === 'present';

  const used = useMemo(
    () => (adding ? [...kept.filter((each) => !dropped.includes(each)), ...fresh] : fresh),
    [adding, kept, dropped, fresh],
  );
  const models = useMemo(() => used.map(({ model }) => model), [used]);
  const { policy, modelLinks } = project;
  const { questions, links, outcome } = useMemo(
    () => (adding ? planImport(models, [...modelLinks, ...answers], policy) : planImport(models, answers)),
    [adding, models, modelLinks, answers, policy],
  );
  const proposal = 'proposal' in outcome ? outcome.proposal : undefined;

  function accept(): void {
    if ('error' in outcome) return;
    const content = { policy: outcome.proposal.text, models: used.map(({ file }) => file), modelLinks: links };
    if (adding) {
      // A kept file that cannot be read is no part of the import, and is still the user's.
      const known = new Set([...kept, ...fresh].map(({ file }) => file.name));
      const unread = project.models.filter(({ name }) => !known.has(name));
      updateProject({ ...content, models: [...content.models, ...unread] });
    } else openAsNewProject({ ...content, name: nameAfterFile(outcome.mainFile) });
    setView({ step: 'model' });
    toast(adding ? describeAdded(outcome.proposal) : 'Drafted. Now review who nominates whom.');
    onClose();
  }

  return (
    <Dialog
      wide
      title={fresh.length > 0 ? 'Import from BPMN' : 'Update the policy from its models'}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={!proposal} onClick={accept}>
            {adding ? (proposal?.addition === '' ? 'Keep with the project' : 'Add to the policy') : 'Create the draft'}
          </Button>
        </>
      }
    >
      {fresh.length > 0 && canAdd && (
        <div className="row">
          <Segmented label="Where the import goes" value={chosen} options={DESTINATIONS} onChange={setChosen} />
          <p className="muted import-aside">
            {adding ? `Only what “${project.name}” lacks is added, at its end.` : `“${project.name}” stays as it is.`}
          </p>
        </div>
      )}
      <div className="import-columns">
        <div className="stack">
          <ImportFiles fresh={fresh} kept={adding ? kept : []} dropped={dropped} onDrop={setDropped} />
          <CallQuestions models={models} questions={questions} onAnswer={(link) => setAnswers([...answers, link])} />
          {proposal && <NoteList notes={proposal.notes} showFiles={models.length > 1} />}
        </div>
        <div className="stack">
          {'error' in outcome ? (
            <Notice tone="danger">{outcome.error}</Notice>
          ) : (
            <Preview proposal={outcome.proposal} adding={adding} />
          )}
        </div>
      </div>
    </Dialog>
  );
}

function Preview({ proposal, adding }: { readonly proposal: Proposal; readonly adding: boolean }): ReactElement {
  if (!proposal.addition) return <Notice title="Nothing to add">The policy’s text stays as it is.</Notice>;
  return (
    <>
      <h3 aria-live="polite">
        {adding ? 'To add' : 'The draft'}: {describeSize(proposal)}
      </h3>
      <div className="import-preview">
        <CodeEditor label="Preview" text={proposal.addition} extensions={[policyLanguage, EditorView.lineWrapping]} />
      </div>
    </>
  );
}

function describeSize({ addedRoles, addedTasks }: Proposal): string {
  const parts = [addedRoles && count(addedRoles, 'role'), addedTasks && count(addedTasks, 'task')];
  return parts.filter(Boolean).join(' and ') || 'what is multi-instance';
}

function describeAdded(proposal: Proposal): string {
  return proposal.addition
    ? `Added ${describeSize(proposal)} at the end of the policy.`
    : 'The models are kept with the project.';
}

function listReplaced({ fresh, kept }: ImportRequest): LoadedModel[] {
  return kept.filter((old) =>
    fresh.some(({ model }) => model.file === old.file.name || isSuperseded(old.model, model)),
  );
}

/** Files belong to the open project if they are new versions of its models, or if it still lacks a called process. */
function guessDestination(request: ImportRequest, links: readonly Link[]): Destination {
  const { calls } = linkAnswers(
    request.kept.map(({ model }) => model),
    links,
  );
  return listReplaced(request).length > 0 || calls.open.some((call) => !call.answered) ? 'present' : 'new';
}
