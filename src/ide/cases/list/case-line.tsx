import { ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { labelRole } from '../../../language/policy.ts';
import { Button } from '../../widgets/button.tsx';
import { CaseCreator } from '../case/case-creator.tsx';
import { CaseProgress } from '../case/case-progress.tsx';
import { useCase } from '../case/use-case.ts';
import { showDeployment } from '../deployment/save-deployment.ts';
import { useDeployment } from '../deployment/use-deployment.ts';

export function CaseLine({ caseId }: { readonly caseId: number }): ReactElement {
  const { contract, session } = useDeployment();
  const { value, error } = useCase(caseId);
  const mine = value?.state.bindings
    .filter(({ actor }) => actor === session.account)
    .map(({ role, state }) => `${labelRole(contract.policy, role)}${state === 'nominated' ? ' (nominated)' : ''}`);
  return (
    <li className="case-line">
      <OpenCaseButton caseId={caseId} />
      <div className="lines-text">
        {value ? <CaseCreator state={value.state} /> : <span className="muted">{error?.message ?? 'Reading…'}</span>}
        {mine && mine.length > 0 && <div className="muted">Your roles: {mine.join(', ')}</div>}
      </div>
      {value && <CaseProgress state={value.state} />}
    </li>
  );
}

export function OpenCaseButton({ caseId }: { readonly caseId: number }): ReactElement {
  const { record } = useDeployment();
  return (
    <Button small onClick={() => showDeployment(record, caseId)}>
      Case {caseId}
      <ChevronRight aria-hidden />
    </Button>
  );
}
