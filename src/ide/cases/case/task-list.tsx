import { Check } from 'lucide-react';
import type { ReactElement } from 'react';
import { labelRole, listPerformers } from '../../../language/policy.ts';
import { type CaseState, canPerform, holds } from '../../../lifecycle/case-state.ts';
import { Card } from '../../widgets/card.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';

export function TaskList({ state }: { readonly state: CaseState }): ReactElement {
  const { contract, session } = useDeployment();
  const { policy } = contract;
  const tasks = policy.tasks.filter(({ id }) => canPerform(policy, state, id, session.account));
  const isHeld = (role: number): boolean => holds(state, role, session.account);
  return (
    <Card title="Tasks you can perform">
      {tasks.length === 0 ? (
        <p className="muted">None: you hold no role that has a task in this case.</p>
      ) : (
        <ul className="tasks">
          {tasks.map((task) => (
            <li key={task.id}>
              <Check aria-hidden />
              <span>
                {task.name}{' '}
                <span className="muted">
                  as{' '}
                  {listPerformers(task)
                    .filter(isHeld)
                    .map((role) => labelRole(policy, role))
                    .join(' or ')}
                </span>
              </span>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
