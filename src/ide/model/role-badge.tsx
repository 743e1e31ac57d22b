import { CircleCheck, TriangleAlert, User } from 'lucide-react';
import type { ReactElement } from 'react';
import { Badge } from '../widgets/badge.tsx';
import type { TaskRow } from './list-task-rows.ts';
import './role-badge.css';

/** A task's role, or a flag where it has none. The diagram and the table show the same. */
export function RoleBadge({ row: { role, drawnRole, mine } }: { readonly row: TaskRow }): ReactElement {
  const flagged = !role || drawnRole !== undefined;
  const icon = mine ? CircleCheck : flagged ? TriangleAlert : User;
  return (
    <Badge tone={mine ? 'success' : flagged ? 'warning' : 'info'} icon={icon}>
      <bdi className="role-badge-text" title={role}>
        {role ?? 'No role'}
      </bdi>
    </Badge>
  );
}
