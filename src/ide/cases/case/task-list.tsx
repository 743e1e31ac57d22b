import { Check } from 'lucide-react';
import type { ReactElement } from 'react';
import { labelRole } from '../../../language/policy.ts';
import { type CaseState, canPerform } from '../../../lifecycle/case-state.ts';
import { Card } from '../../widgets/card.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';

export function TaskList({ state }: { readonly state: CaseState }): ReactElement {
  const { contract, session } = useDeployment();
  const { policy } = contract;
  const tasks = policy.tasks.filter(({ id }) => canPerform(policy, state, id, session.account));
  return (
    <Card title="Tasks you can perform">
      {tasks.length === 0 ? (
        <p className="muted">None: you hold no role that has a task in this case.</p>
      ) : (
        <ul className="tasks">
          {tasks.map(({ id, name, role }) => (
            <li key={id}>
              <Check aria-hidden />
              <span>
                {name} <span className="muted">as {labelRole(policy, role)}</span>
              </span>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
