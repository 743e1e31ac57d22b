import { UserMinus, UserPlus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ChainCase } from '../../../chain/read-case.ts';
import { labelRole, SELF } from '../../../language/policy.ts';
import { holds } from '../../../lifecycle/case-state.ts';
import type { Request } from '../../../lifecycle/list-offers.ts';
import { Button } from '../../widgets/button.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';

interface RequestButtonProps {
  readonly chainCase: ChainCase;
  readonly request: Request;
  readonly isPrimary?: boolean;
  readonly onRequest: (request: Request) => void;
}

/** Offers a nomination or a release. */
export function RequestButton({ chainCase, request, isPrimary, onRequest }: RequestButtonProps): ReactElement {
  const { contract, session, canAct } = useDeployment();
  const { policy } = contract;
  const { kind, as, role } = request;
  const hasOtherWay = policy.statements.some(
    ({ verb, requester, role: other }) =>
      verb === kind && other === role && requester !== as && holds(chainCase.state, requester, session.account),
  );
  const verb = kind === 'nominate' ? 'Nominate' : 'Release';
  const own = kind === 'nominate' ? 'Nominate yourself' : 'Resign';
  return (
    <Button
      small
      variant={isPrimary ? 'primary' : 'plain'}
      icon={kind === 'nominate' ? UserPlus : UserMinus}
      disabled={!canAct}
      onClick={() => onRequest(request)}
    >
      {as === SELF ? own : `${verb}${hasOtherWay ? ` as ${labelRole(policy, as)}` : ''}`}
    </Button>
  );
}
