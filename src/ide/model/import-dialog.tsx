import { EditorView } from '@codemirror/view';
import { type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { toast } from 'sonner';
import { carryAnswers, linkAnswers } from '../../bpmn/link-answers.ts';
import type { Link } from '../../bpmn/link-calls.ts';
import { attempt } from '../../bpmn/model-error.ts';
import { type Outline, outlineModels } from '../../bpmn/outline-models.ts';
import { planImport } from '../../bpmn/plan-import.ts';
import type { Proposal } from '../../bpmn/proposal.ts';
import type { PolicyUpdate } from '../../bpmn/update-policy.ts';
import { nameAfterFile } from '../../workspace/project-name.ts';
import { CodeEditor } from '../editor/code-editor.tsx';
import { policyLanguage } from '../editor/policy-language.ts';
import { openAsNewProject, useProject } from '../projects/project-store.ts';
import { setView } from '../projects/view-store.ts';
import { Button } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Notice } from '../widgets/notice.tsx';
import { Segmented } from '../widgets/segmented.tsx';
import { acceptImport } from './accept-import.ts';
import { CallQuestions } from './call-questions.tsx';
import { ChangeList } from './change-list.tsx';
import { count } from './count.ts';
import { ImportFiles } from './import-files.tsx';
import { type Destination, findSuccessors, guessDestination, type ImportRequest } from './import-request.ts';
import type { LoadedModel } from './load-models.ts';
import { NoteList } from './note-list.tsx';
import './import-dialog.css';

const DESTINATIONS = [
  { value: 'new', label: 'Start a new project' },
  { value: 'present', label: 'Add to this policy' },
] as const;

interface ImportDialogProps {
  readonly request: ImportRequest;
  readonly onClose: () => void;
}

/** Shows what an import would write and leave out, before anything changes. */
export function ImportDialog({ request, onClose }: ImportDialogProps): ReactElement {
  const { projectId, fresh, joining, kept } = request;
  const project = useProject();
  const { policy, modelLinks } = project;
  const [chosen, setChosen] = useState<Destination>();
  const [keeps, setKeeps] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [answers, setAnswers] = useState<readonly Link[]>([]);
  const [declined, setDeclined] = useState<ReadonlySet<string>>(new Set());
  const guessed = useMemo(() => guessDestination(request, modelLinks), [request, modelLinks]);
  const successors = useMemo(() => findSuccessors(request), [request]);
  // Another tab can delete the project while the dialog is open.
  const canAdd = project.id === projectId;
  const adding = canAdd && (chosen ?? guessed) === 'present';

  const staying = useMemo(
    () =>
      kept.filter(({ file: { name } }) => successors.get(name) !== name && (keeps.get(name) ?? !successors.has(name))),
    [kept, successors, keeps],
  );
  const used = useMemo(() => (adding ? [...staying, ...joining] : fresh), [adding, staying, joining, fresh]);
  const models = useMemo(() => used.map(({ model }) => model), [used]);
  const isReplacing = adding && staying.length < kept.length;
  const earlier = useMemo(
    () => (isReplacing ? outlineKept(kept, modelLinks) : undefined),
    [isReplacing, kept, modelLinks],
  );
  const { questions, links, outcome } = useMemo(() => {
    if (!adding) return planImport(models, answers);
    return planImport(models, [...carryAnswers(modelLinks, successors), ...answers], {
      text: policy,
      earlier,
      declined,
    });
  }, [adding, models, modelLinks, successors, answers, policy, earlier, declined]);
  const update = 'error' in outcome ? undefined : outcome;

  // The browser focuses a dialog's first control, and a focused radio button looks like the chosen one.
  const choice = useRef<HTMLDivElement>(null);
  useEffect(() => choice.current?.querySelectorAll('input')[Number(adding)]?.focus(), [adding]);

  function toggleChange(message: string): void {
    const next = new Set(declined);
    if (!next.delete(message)) next.add(message);
    setDeclined(next);
  }

  function accept(): void {
    if (!update) return;
    const content = { policy: update.proposal.text, models: used.map(({ file }) => file), modelLinks: links };
    if (adding) {
      // A kept file that cannot be read is no part of the import, and is still the user's.
      const known = new Set([...kept, ...joining].map(({ file }) => file.name));
      const unread = project.models.filter(({ name }) => !known.has(name));
      acceptImport({ ...content, models: [...content.models, ...unread] }, describeDone(update));
    } else {
      openAsNewProject({ ...content, name: nameAfterFile(update.mainFile) });
      toast('Drafted. Now review who nominates whom.');
    }
    setView({ step: 'model' });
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
          <Button variant="primary" disabled={!update} onClick={accept}>
            {adding ? labelAdding(update) : 'Create the draft'}
          </Button>
        </>
      }
    >
      {fresh.length > 0 && canAdd && (
        <div className="row" ref={choice}>
          <Segmented
            label="Where the import goes"
            value={adding ? 'present' : 'new'}
            options={DESTINATIONS}
            onChange={setChosen}
          />
          <p className="muted import-aside">
            {adding ? `What “${project.name}” lacks is added at its end.` : `“${project.name}” stays as it is.`}
          </p>
        </div>
      )}
      <div className="import-columns">
        <div className="stack">
          <ImportFiles
            fresh={adding ? joining : fresh}
            kept={adding ? kept : []}
            staying={staying}
            onKeep={(name, stays) => setKeeps(new Map(keeps).set(name, stays))}
          />
          {update && earlier && <ChangeList changes={update.changes} onToggle={toggleChange} />}
          <CallQuestions models={models} questions={questions} onAnswer={(link) => setAnswers([...answers, link])} />
          {update && <NoteList notes={update.proposal.notes} showFiles={models.length > 1} />}
        </div>
        <div className="stack">
          {'error' in outcome ? (
            <Notice tone="danger">{outcome.error}</Notice>
          ) : (
            <Preview update={outcome} adding={adding} />
          )}
        </div>
      </div>
    </Dialog>
  );
}

function Preview({ update, adding }: { readonly update: PolicyUpdate; readonly adding: boolean }): ReactElement {
  const { proposal } = update;
  const isRewritten = countFollowed(update) > 0;
  if (!proposal.addition && !isRewritten)
    return <Notice title="Nothing to add">Your statements stay as they are.</Notice>;
  return (
    <>
      <h3 aria-live="polite">
        {isRewritten ? 'The policy, once updated' : `${adding ? 'To add' : 'The draft'}: ${describeSize(proposal)}`}
      </h3>
      <div className="import-preview">
        <CodeEditor
          label="Preview"
          text={isRewritten ? proposal.text : proposal.addition}
          extensions={[policyLanguage, EditorView.lineWrapping]}
        />
      </div>
    </>
  );
}

/** What the project's models say now. Nothing, if they give no policy by themselves. */
function outlineKept(kept: readonly LoadedModel[], links: readonly Link[]): Outline | undefined {
  const models = kept.map(({ model }) => model);
  const outline = attempt(() => outlineModels(models, linkAnswers(models, links).calls));
  return 'error' in outline ? undefined : outline;
}

function countFollowed({ changes }: PolicyUpdate): number {
  return changes.filter(({ outcome }) => outcome === 'followed').length;
}

function labelAdding(update: PolicyUpdate | undefined): string {
  if (update && countFollowed(update) > 0) return 'Update the policy';
  return update?.proposal.addition === '' ? 'Keep with the project' : 'Add to the policy';
}

function describeSize({ addedRoles, addedTasks }: Proposal): string {
  const parts = [addedRoles && count(addedRoles, 'role'), addedTasks && count(addedTasks, 'task')];
  return parts.filter(Boolean).join(' and ') || 'what is multi-instance';
}

function describeDone(update: PolicyUpdate): string {
  const followed = countFollowed(update);
  const sentences = [
    followed > 0 && `The policy follows ${count(followed, 'change')} in the model.`,
    update.proposal.addition && `Added ${describeSize(update.proposal)} at the end of the policy.`,
  ];
  return sentences.filter(Boolean).join(' ') || 'The models are kept with the project.';
}
