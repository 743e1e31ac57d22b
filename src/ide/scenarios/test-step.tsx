import { EditorView } from '@codemirror/view';
import { Plus } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { findEdit } from '../../language/find-edit.ts';
import type { Range } from '../../language/policy.ts';
import { appendScenario } from '../../scenario/append-scenario.ts';
import { draftScenario } from '../../scenario/draft-scenario.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { dispatchEdits } from '../editor/dispatch-edits.ts';
import { toEditorText } from '../editor/editor-text.ts';
import { ProblemList } from '../editor/problem-list.tsx';
import { ProjectEditor, useEditingKey } from '../editor/project-editor.tsx';
import { useReading } from '../editor/reading-store.ts';
import { focusEditor, selectRange } from '../editor/select-range.ts';
import { useProject } from '../projects/project-store.ts';
import { Button } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { PlayDialog } from './play-dialog.tsx';
import type { PlayRequest } from './play-on-sandbox.ts';
import { RunSummary } from './run-summary.tsx';
import { useScenarioCursor } from './scenario-cursor-store.ts';
import { scenarioExtensions } from './scenario-extensions.ts';
import { ScenarioList } from './scenario-list.tsx';
import { showRun } from './step-marks.ts';
import { UnexercisedList } from './unexercised-list.tsx';
import { useScenarioRun } from './use-scenario-run.ts';
import './test-step.css';

export function TestStep(): ReactElement {
  return <ProjectScenarios key={useEditingKey()} />;
}

function ProjectScenarios(): ReactElement {
  const text = toEditorText(useProject(({ scenarios }) => scenarios));
  const { run, stale } = useScenarioRun(text);
  const [editor, setEditor] = useState<EditorView | null>();
  const [playing, setPlaying] = useState<PlayRequest>();

  useEffect(() => {
    const { project: last, offset } = useScenarioCursor.getState();
    if (editor && last === useProject.getState().id && offset <= editor.state.doc.length)
      scrollToTop(editor, { from: offset, to: offset });
  }, [editor]);

  useEffect(() => {
    if (run && editor?.state.doc.toString() === run.text) editor.dispatch({ effects: showRun.of(run.results) });
  }, [editor, run]);

  function select(range: Range): void {
    if (editor) selectRange(editor, range);
  }

  function add(): void {
    if (!editor) return;
    const names = [...(run?.scenarios ?? []), ...(run?.unreadable ?? [])].map(({ name }) => name);
    const added = appendScenario(text, draftScenario(useReading.getState().policy, names));
    dispatchEdits(editor, [findEdit(text, added.text)]);
    const from = added.text.indexOf('"', added.from) + 1;
    scrollToTop(editor, { from, to: added.text.indexOf('"', from) });
    focusEditor(editor);
  }

  function play(scenario: Scenario): void {
    const { policy, text: policyText } = useReading.getState();
    if (policy && policy === run?.policy)
      setPlaying({ project: useProject.getState().id, policy, policyText, scenario });
  }

  const empty = run?.scenarios.length === 0 && run.unreadable.length === 0;
  return (
    <div className="page test-step">
      <div className="row test-head">
        <h2>Scenarios</h2>
        <RunSummary run={stale ? undefined : run} />
        <Button small icon={Plus} variant={empty ? 'primary' : 'plain'} className="test-add" onClick={add}>
          New scenario
        </Button>
      </div>
      <div className="test-panel test-editor">
        <ProjectEditor ref={setEditor} field="scenarios" label="Scenarios" extensions={scenarioExtensions} />
      </div>
      <div className="test-panel test-results" inert={stale}>
        {run && !run.policy && (
          <div className="test-hint">
            <Notice tone="warning" title="The policy has errors">
              Mend them, and the scenarios run again.
            </Notice>
          </div>
        )}
        {run && run.diagnostics.length > 0 && (
          <ProblemList
            diagnostics={run.diagnostics}
            onSelect={select}
            onFix={({ edits }) => {
              if (editor && run.text === text) dispatchEdits(editor, edits);
              if (editor) focusEditor(editor);
            }}
          />
        )}
        {empty && (
          <p className="test-hint">
            <strong>No scenarios yet.</strong> A scenario tells the story of one case: who nominates whom, who votes,
            and what should be refused. Choose “New scenario” for one to start from.
          </p>
        )}
        {run && !empty && <ScenarioList run={run} onSelect={select} onPlay={play} />}
        {run?.policy && <UnexercisedList unexercised={run.unexercised} />}
      </div>
      {playing && <PlayDialog request={playing} onClose={() => setPlaying(undefined)} />}
    </div>
  );
}

/** Selects a range, with as much as possible of what follows it in view. */
function scrollToTop(editor: EditorView, { from, to }: Range): void {
  const effects = EditorView.scrollIntoView(from, { y: 'start', yMargin: 36 });
  editor.dispatch({ selection: { anchor: from, head: to }, effects });
}
