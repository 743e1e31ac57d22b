import { type ReactElement, useDeferredValue, useMemo, useState } from 'react';
import { listNotes } from '../../bpmn/compare-policy.ts';
import { linkAnswers } from '../../bpmn/link-answers.ts';
import { hasChoreography } from '../../bpmn/model.ts';
import { attempt } from '../../bpmn/model-error.ts';
import { type Outline, type OutlineTask, outlineModels } from '../../bpmn/outline-models.ts';
import { useLiveCase } from '../cases/use-live-case.ts';
import { useReading } from '../editor/reading-store.ts';
import { useProject } from '../projects/project-store.ts';
import { Card } from '../widgets/card.tsx';
import { Notice } from '../widgets/notice.tsx';
import { PanelBoundary } from '../widgets/panel-boundary.tsx';
import { DiagramPanel } from './diagram-panel.tsx';
import { listSheets } from './list-sheets.ts';
import { listTaskRows } from './list-task-rows.ts';
import type { Loading } from './load-models.ts';
import { ModelFiles } from './model-files.tsx';
import { CaseNotice, ModelStatus } from './model-status.tsx';
import { NoteList } from './note-list.tsx';
import { TaskTable } from './task-table.tsx';

/** The project's models beside its policy: the diagram, the same tasks as text, and where the two differ. */
export function ModelPage({ loaded, failed }: Loading): ReactElement {
  const answers = useProject((project) => project.modelLinks);
  const { policy, text } = useDeferredValue(useReading());
  const { openCase, isStale } = useLiveCase();
  const [shown, setShown] = useState<{ readonly sheet?: string; readonly task?: OutlineTask }>({});

  const models = useMemo(() => loaded.map(({ model }) => model), [loaded]);
  const { calls } = useMemo(() => linkAnswers(models, answers), [models, answers]);
  const { outline, error } = useMemo(
    (): { outline?: Outline; error?: string } =>
      models.length > 0 ? attempt(() => ({ outline: outlineModels(models, calls) })) : {},
    [models, calls],
  );
  const notes = useMemo(() => (outline ? listNotes(outline, policy, text) : []), [outline, policy, text]);
  const sheets = useMemo(() => listSheets(models, outline?.tasks ?? []), [models, outline]);
  const rows = useMemo(() => (outline ? listTaskRows(outline, policy, openCase) : []), [outline, policy, openCase]);
  const sheet = sheets.find(({ key }) => key === shown.sheet) ?? sheets[0];
  const drawn = useMemo(() => new Set(sheets.flatMap(({ tasks }) => [...tasks.values()])), [sheets]);

  function showTask(task: OutlineTask): void {
    const holder = [sheet, ...sheets].find((each) => each?.tasks.get(task.element) === task);
    setShown({ sheet: holder?.key, task });
  }

  return (
    <div className="page">
      {[...failed.map((each) => each.error), ...(error ? [error] : [])].map((message) => (
        <Notice key={message} tone="danger">
          {message}
        </Notice>
      ))}
      {openCase && outline && <CaseNotice openCase={openCase} isStale={isStale} rows={rows} />}
      {sheet && (
        <PanelBoundary name="The diagram">
          <DiagramPanel
            sheets={sheets}
            sheet={sheet}
            rows={rows}
            calls={calls}
            spotlight={shown}
            onChoose={(key) => setShown({ sheet: key })}
          />
        </PanelBoundary>
      )}
      {models.some(hasChoreography) && (
        <Notice title="A choreography is listed, and not drawn">
          The diagram viewer draws only processes and collaborations. Every task and its role is in the table below.
        </Notice>
      )}
      {!sheet && models.length > 0 && !models.some(hasChoreography) && (
        <Notice title="There is no diagram to draw">
          The model was saved without one. Its tasks and roles are read all the same.
        </Notice>
      )}
      {outline && (
        <>
          <ModelStatus
            calls={calls}
            outline={outline}
            policy={policy}
            rows={rows}
            notes={notes}
            isPartial={failed.length > 0}
          />
          <TaskTable rows={rows} drawn={drawn} onShow={showTask} />
          {notes.length > 0 && (
            <Card title="Differences from the model">
              <NoteList notes={notes} showFiles={outline.files.length > 1} />
            </Card>
          )}
        </>
      )}
      <ModelFiles hasQuestions={calls.open.length > 0} />
    </div>
  );
}
