import { Check, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { ChainCase } from '../../../chain/read-case.ts';
import { getStatement, labelRole, SELF } from '../../../language/policy.ts';
import { applyOperation } from '../../../lifecycle/apply-operation.ts';
import { findBinding } from '../../../lifecycle/case-state.ts';
import { labelParty } from '../../../lifecycle/describe-operation.ts';
import type { Vote } from '../../../lifecycle/list-offers.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Person } from '../../wallet/person.tsx';
import { Button } from '../../widgets/button.tsx';
import { operate } from '../deployment/act.ts';
import { useDeployment } from '../deployment/use-deployment.ts';

interface VoteLineProps {
  readonly chainCase: ChainCase;
  readonly vote: Vote;
  /** Says which case this is, in a list of several. */
  readonly children?: ReactNode;
}

/** A vote that the account can cast now. */
export function VoteLine({ chainCase, vote, children }: VoteLineProps): ReactElement {
  const deployment = useDeployment();
  const { contract, session, canAct } = deployment;
  const { policy } = contract;
  const { as, role, actor } = vote;
  const { state, request } = findBinding(chainCase.state, role, actor) ?? {};
  const isRelease = state === 'releasing';
  const concerned = useNames().nameActor(actor);
  const accepted = applyOperation(policy, chainCase.state, { op: 'accept', by: session.account, as, role, actor });
  const failsAnyway = accepted.allowed && accepted.result === (isRelease ? 'bound' : 'unbound');
  const cast = (op: 'accept' | 'reject'): void => operate(deployment, chainCase, { op, as, role, actor });
  return (
    <li>
      <div className="lines-text">
        {children}
        <div>
          {isRelease ? 'Release ' : 'Bind '}
          <Person actor={actor} /> {isRelease ? 'from' : 'to'} <strong>{labelRole(policy, role)}</strong>?
        </div>
        <div className="muted">
          {request &&
            `Requested by ${labelParty(policy, getStatement(policy, request.statement).requester, concerned)}. `}
          You vote {as === SELF ? 'for yourself' : `as ${labelRole(policy, as)}`}.
          {failsAnyway && ' The request fails even if you accept: its binding constraint is no longer met.'}
        </div>
      </div>
      <div className="row">
        <Button variant="primary" icon={Check} disabled={!canAct} onClick={() => cast('accept')}>
          Accept
        </Button>
        <Button variant="danger" icon={X} disabled={!canAct} onClick={() => cast('reject')}>
          Reject
        </Button>
      </div>
    </li>
  );
}
