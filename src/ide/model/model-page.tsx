import { type ReactElement, useDeferredValue, useMemo, useState } from 'react';
import type { CallGraph } from '../../bpmn/link-calls.ts';
import type { Model } from '../../bpmn/model.ts';
import { describeProblem, ModelError } from '../../bpmn/model-error.ts';
import { type Outline, type OutlineTask, outlineModels } from '../../bpmn/outline-models.ts';
import { useLiveCase } from '../cases/use-live-case.ts';
import { useReading } from '../editor/reading-store.ts';
import { useProject } from '../projects/project-store.ts';
import { Notice } from '../widgets/notice.tsx';
import { PanelBoundary } from '../widgets/panel-boundary.tsx';
import { DiagramPanel } from './diagram-panel.tsx';
import { linkAnswers } from './link-answers.ts';
import { listSheets } from './list-sheets.ts';
import { listTaskRows } from './list-task-rows.ts';
import type { Loading } from './load-models.ts';
import { ModelFiles } from './model-files.tsx';
import { CaseNotice, ModelNotes, ModelStatus } from './model-status.tsx';
import { TaskTable } from './task-table.tsx';

/** The project's models beside its policy: the diagram, the same tasks as text, and where the two differ. */
export function ModelPage({ loaded, failed }: Loading): ReactElement {
  const answers = useProject((project) => project.modelLinks);
  const { policy, text } = useDeferredValue(useReading());
  const { openCase, isStale } = useLiveCase();
  const [shown, setShown] = useState<{ readonly sheet?: string; readonly task?: OutlineTask }>({});

  const models = useMemo(() => loaded.map(({ model }) => model), [loaded]);
  const { calls } = useMemo(() => linkAnswers(models, answers), [models, answers]);
  const { outline, error } = useMemo(() => tryOutline(models, calls), [models, calls]);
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
      {!sheet && models.length > 0 && (
        <Notice title="There is no diagram to draw">
          The model was saved without one. Its tasks and roles are read all the same.
        </Notice>
      )}
      {outline && (
        <>
          <ModelStatus calls={calls} outline={outline} policy={policy} rows={rows} />
          <TaskTable rows={rows} drawn={drawn} onShow={showTask} />
          <ModelNotes text={text} outline={outline} policy={policy} rows={rows} />
        </>
      )}
      <ModelFiles hasQuestions={calls.open.length > 0} />
    </div>
  );
}

function tryOutline(models: readonly Model[], calls: CallGraph): { outline?: Outline; error?: string } {
  try {
    return models.length > 0 ? { outline: outlineModels(models, calls) } : {};
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return { error: describeProblem(error.problem) };
  }
}
