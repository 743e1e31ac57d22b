import { CircleCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import type { CaseState } from '../../../lifecycle/case-state.ts';
import { Badge } from '../../widgets/badge.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';

export function CaseProgress({ state }: { readonly state: CaseState }): ReactElement {
  const all = useDeployment().contract.policy.roles.length;
  const bound = new Set(state.bindings.filter((each) => each.state === 'bound').map(({ role }) => role)).size;
  const background = `conic-gradient(var(--success) ${bound / all}turn, var(--border-strong) 0)`;
  return (
    <Badge tone={bound === all ? 'success' : 'neutral'} icon={bound === all ? CircleCheck : undefined}>
      {bound < all && <span className="case-ring" style={{ background }} />}
      {bound} of {all} {all === 1 ? 'role' : 'roles'} bound
    </Badge>
  );
}
