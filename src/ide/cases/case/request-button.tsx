import { ArrowRightLeft, type LucideIcon, Undo2, UserMinus, UserPlus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ChainCase } from '../../../chain/read-case.ts';
import { labelRole, SELF } from '../../../language/policy.ts';
import { holds } from '../../../lifecycle/case-state.ts';
import { Button } from '../../widgets/button.tsx';
import { targetOf, useDeployment } from '../deployment/use-deployment.ts';
import { type Confirmable, openRequest } from './request-store.ts';

interface RequestButtonProps {
  readonly chainCase: ChainCase;
  readonly offer: Confirmable;
  readonly isPrimary?: boolean;
}

const LOOKS: Record<Confirmable['kind'], { icon: LucideIcon; word: string; asSelf: string }> = {
  nominate: { icon: UserPlus, word: 'Nominate', asSelf: 'Nominate yourself' },
  release: { icon: UserMinus, word: 'Release', asSelf: 'Resign' },
  replace: { icon: ArrowRightLeft, word: 'Replace', asSelf: 'Take over' },
  withdraw: { icon: Undo2, word: 'Withdraw', asSelf: 'Withdraw' },
};

/** The word on the button that confirms it. */
export function nameAction({ kind, as, role }: Confirmable): string {
  return kind === 'replace' && as === role ? 'Hand over' : LOOKS[kind].word;
}

/** Opens the dialog of a request or a withdrawal. */
export function RequestButton({ chainCase, offer, isPrimary }: RequestButtonProps): ReactElement {
  const { contract, session, record, canAct } = useDeployment();
  const { policy } = contract;
  const { kind, as, role } = offer;
  const word = nameAction(offer);
  const hasOtherWay = policy.statements.some(
    ({ verb, requester, role: other }) =>
      verb === kind &&
      other === role &&
      requester !== as &&
      nameAction({ kind: verb, as: requester, role }) === word &&
      holds(chainCase.state, requester, session.account),
  );
  return (
    <Button
      small
      variant={isPrimary ? 'primary' : 'plain'}
      icon={LOOKS[kind].icon}
      disabled={!canAct}
      onClick={() => openRequest(targetOf(record, chainCase.caseId), offer)}
    >
      {as === SELF ? LOOKS[kind].asSelf : `${word}${hasOtherWay ? ` as ${labelRole(policy, as)}` : ''}`}
    </Button>
  );
}
