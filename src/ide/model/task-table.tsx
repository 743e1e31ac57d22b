import { Crosshair, TextCursorInput } from 'lucide-react';
import type { ReactElement } from 'react';
import type { OutlineTask } from '../../bpmn/outline-models.ts';
import { revealRange } from '../editor/editor-bridge.ts';
import { IconButton } from '../widgets/button.tsx';
import { Card } from '../widgets/card.tsx';
import { labelScope } from './list-sheets.ts';
import type { TaskRow } from './list-task-rows.ts';
import { RoleBadge } from './role-badge.tsx';
import { useShortList } from './use-short-list.tsx';
import './task-table.css';

interface TaskTableProps {
  readonly rows: readonly TaskRow[];
  /** The tasks that are on some diagram. */
  readonly drawn: ReadonlySet<OutlineTask>;
  readonly onShow: (task: OutlineTask) => void;
}

/** All that the diagram's marks say, as text. */
export function TaskTable({ rows, drawn, onShow }: TaskTableProps): ReactElement {
  const { shown, more } = useShortList(rows, 100);
  return (
    <Card title="Tasks">
      <table className="table task-table">
        <thead>
          <tr>
            <th scope="col">Task</th>
            <th scope="col">Role</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => {
            const { task, range, drawnRole, mine } = row;
            const path = [...task.scope, task.name].join(' › ');
            return (
              <tr key={[...task.scope, task.name].join('\n')}>
                <th scope="row">
                  {task.scope.length > 0 && <span className="muted">{labelScope(task)} › </span>}
                  {task.name}
                </th>
                <td>
                  <div className="row">
                    <RoleBadge row={row} />
                    {mine && <small>You can perform it</small>}
                    {drawnRole && <small className="muted">The model says {drawnRole}</small>}
                  </div>
                </td>
                <td className="task-table-actions">
                  {drawn.has(task) && (
                    <IconButton
                      small
                      icon={Crosshair}
                      label={`Show ${path} in the diagram`}
                      onClick={() => onShow(task)}
                    />
                  )}
                  {range && (
                    <IconButton
                      small
                      icon={TextCursorInput}
                      label={`Go to ${path} in the policy`}
                      onClick={() => revealRange(range)}
                    />
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {rows.length === 0 && <p className="muted">No task of the model needs a role.</p>}
      {more}
    </Card>
  );
}
