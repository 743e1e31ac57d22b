import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { labelRole } from '../../../language/policy.ts';
import { type CaseState, listHolders } from '../../../lifecycle/case-state.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Person } from '../../wallet/person.tsx';
import { Badge } from '../../widgets/badge.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';

interface CaseCreatorProps {
  readonly state: CaseState;
  /** Says nothing unless there is a stranger, and then says why that matters. */
  readonly explained?: boolean;
}

const SHOWN = 3;

/** Who holds a case's creator roles. Anyone can create a case and put anyone in it, so strangers are flagged. */
export function CaseCreator({ state, explained }: CaseCreatorProps): ReactElement | undefined {
  const { contract, session } = useDeployment();
  const { known } = useNames();
  const { policy } = contract;
  const roles = policy.roles.filter((role) => role.creator);
  const isStranger = (actor: string): boolean => actor !== session.account && !known.has(actor);
  const holders = [...new Set(roles.flatMap(({ id }) => listHolders(state, id)))];
  const shown = holders.toSorted((a, b) => Number(isStranger(b)) - Number(isStranger(a))).slice(0, SHOWN);

  const line = (
    <div className="row creator">
      <span className="muted">{roles.map(({ id }) => labelRole(policy, id)).join(', ')}:</span>
      {holders.length === 0 && 'nobody'}
      {shown.map((actor) => (
        <Person key={actor} actor={actor} />
      ))}
      {holders.length > SHOWN && `and ${holders.length - SHOWN} more`}
      {!explained && holders.some(isStranger) && (
        <Badge tone="warning" icon={TriangleAlert}>
          Not in your address book
        </Badge>
      )}
    </div>
  );
  if (!explained) return line;
  if (!holders.some(isStranger)) return undefined;
  return (
    <Notice tone="warning" title="You don’t know this case’s creator">
      Anyone can put you in a case. If you know this address, select it to give it a name.
      {line}
    </Notice>
  );
}
