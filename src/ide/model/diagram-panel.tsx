import { CornerDownRight, TriangleAlert } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type CallGraph, labelCallable } from '../../bpmn/link-calls.ts';
import type { OutlineTask } from '../../bpmn/outline-models.ts';
import { revealRange } from '../editor/editor-bridge.ts';
import { Badge } from '../widgets/badge.tsx';
import { Button } from '../widgets/button.tsx';
import { loadOnDemand } from '../widgets/load-on-demand.tsx';
import { Notice } from '../widgets/notice.tsx';
import type { DiagramMark } from './diagram-view.tsx';
import { importModels } from './import-models.ts';
import type { Sheet } from './list-sheets.ts';
import type { TaskRow } from './list-task-rows.ts';
import { RoleBadge } from './role-badge.tsx';
import './diagram-panel.css';

/** bpmn-js draws on the page's own thread, so a diagram with more shapes and edges than this waits to be asked for. */
const LARGE_DIAGRAM = 1500;

const DiagramView = loadOnDemand('the diagram viewer', async () => (await import('./diagram-view.tsx')).DiagramView);

interface DiagramPanelProps {
  readonly sheets: readonly Sheet[];
  readonly sheet: Sheet;
  readonly rows: readonly TaskRow[];
  readonly calls: CallGraph;
  /** Each new one brings its task into view. */
  readonly spotlight: { readonly task?: OutlineTask };
  readonly onChoose: (key: string) => void;
}

export function DiagramPanel({ sheets, sheet, rows, calls, spotlight, onChoose }: DiagramPanelProps): ReactElement {
  const [drawsLarge, setDrawsLarge] = useState(false);
  const { model, diagram } = sheet;
  const taskMarks = rows.filter(({ task }) => sheet.tasks.get(task.element) === task).map(markTask);
  const chooser =
    sheets.length > 1 ? (
      <select
        className="input"
        aria-label="Diagram"
        value={sheet.key}
        onChange={({ target }) => onChoose(target.value)}
      >
        {sheets.map(({ key, label }) => (
          <option key={key} value={key}>
            {label}
          </option>
        ))}
      </select>
    ) : (
      <h2>{sheet.label}</h2>
    );
  return (
    <section className="diagram-panel" aria-label="Process diagram">
      <div className="diagram-title">{chooser}</div>
      {diagram.size > LARGE_DIAGRAM && !drawsLarge ? (
        <div className="page">
          <Notice
            actions={
              <Button small onClick={() => setDrawsLarge(true)}>
                Draw it
              </Button>
            }
          >
            This diagram has {diagram.size.toLocaleString('en')} shapes and edges. The page waits while they are drawn.
          </Notice>
        </div>
      ) : (
        <DiagramView
          key={`${model.file}\n${diagram.id}`}
          xml={model.xml}
          diagram={diagram.id}
          marks={[...taskMarks, ...markCalls(sheet, sheets, calls, onChoose)]}
          spotlight={spotlight}
        />
      )}
    </section>
  );
}

function markTask(row: TaskRow): DiagramMark {
  const { task, range, role, mine } = row;
  return {
    element: task.element,
    badge: <RoleBadge row={row} />,
    outline: mine ? 'mine' : role ? undefined : 'flagged',
    onClick: range && (() => revealRange(range, { focus: false })),
  };
}

/** A call activity leads to the diagram of its own scope, or is flagged if it calls nothing. */
function markCalls(
  sheet: Sheet,
  sheets: readonly Sheet[],
  calls: CallGraph,
  onChoose: (key: string) => void,
): DiagramMark[] {
  const activities = sheet.model.processes.flatMap((process) => process.activities);
  return activities.flatMap((activity): DiagramMark[] => {
    const callee = calls.callees.get(activity);
    if (activity.kind !== 'call' || (callee && callee.kind !== 'process')) return [];
    if (!callee) {
      const badge = (
        <Badge tone="warning" icon={TriangleAlert}>
          <span className="role-badge-text">No process</span>
        </Badge>
      );
      return [{ element: activity.id, badge, outline: 'flagged', onClick: () => void importModels([], 'present') }];
    }
    const targets = sheets.filter(
      (each) => each !== sheet && [...each.tasks.values()].some((task) => task.call === activity),
    );
    // Where this process is called twice too, the scope to open is the one inside this sheet's.
    const target = targets.find(({ scope }) => scope.startsWith(`${sheet.scope} › `)) ?? targets[0];
    const badge = (
      <Badge icon={CornerDownRight}>
        <bdi className="role-badge-text">{labelCallable(callee)}</bdi>
      </Badge>
    );
    return [{ element: activity.id, badge, onClick: target && (() => onChoose(target.key)) }];
  });
}
