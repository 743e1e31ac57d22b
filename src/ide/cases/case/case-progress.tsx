import { CircleCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { type CaseState, listUnfilledRoles } from '../../../lifecycle/case-state.ts';
import { Badge } from '../../widgets/badge.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';

export function CaseProgress({ state }: { readonly state: CaseState }): ReactElement {
  const { policy } = useDeployment().contract;
  const all = policy.roles.filter((role) => !role.optional).length;
  const bound = all - listUnfilledRoles(policy, state).length;
  const background = `conic-gradient(var(--success) ${bound / all}turn, var(--border-strong) 0)`;
  return (
    <Badge tone={bound === all ? 'success' : 'neutral'} icon={bound === all ? CircleCheck : undefined}>
      {bound < all && <span className="case-ring" style={{ background }} />}
      {bound} of {all} {all < policy.roles.length && 'required '}
      {all === 1 ? 'role' : 'roles'} bound
    </Badge>
  );
}
