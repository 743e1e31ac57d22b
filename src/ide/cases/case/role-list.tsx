import { CircleHelp } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { ChainCase } from '../../../chain/read-case.ts';
import { getStatement, labelRole, type Party, type Role } from '../../../language/policy.ts';
import type { Binding, CaseState, PendingRequest } from '../../../lifecycle/case-state.ts';
import { describeBallot } from '../../../lifecycle/describe-ballot.ts';
import { labelParty } from '../../../lifecycle/describe-operation.ts';
import { isRequestOffer, type Offer, type Request } from '../../../lifecycle/list-offers.ts';
import { listRefusedActions } from '../../../lifecycle/list-refused-actions.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Person } from '../../wallet/person.tsx';
import { Button, IconButton } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';
import { RequestButton } from './request-button.tsx';
import { StateBadge } from './state-badge.tsx';

interface RoleListProps {
  readonly chainCase: ChainCase;
  /** All that the account may do. */
  readonly offers: readonly Offer[];
  readonly onRequest: (request: Request) => void;
}

const ACTORS_AT_A_GO = 20;

export function RoleList({ chainCase, offers, onRequest }: RoleListProps): ReactElement {
  const { policy } = useDeployment().contract;
  return (
    <Card title="Roles">
      <ul className="lines">
        {policy.roles.map((role) => (
          <RoleLine
            key={role.id}
            role={role}
            chainCase={chainCase}
            offers={offers.filter((offer) => offer.role === role.id)}
            onRequest={onRequest}
          />
        ))}
      </ul>
    </Card>
  );
}

function RoleLine({ role, chainCase, offers, onRequest }: RoleListProps & { readonly role: Role }): ReactElement {
  const { policy } = useDeployment().contract;
  const [shown, setShown] = useState(ACTORS_AT_A_GO);
  const [isExplaining, setExplaining] = useState(false);
  const label = labelRole(policy, role.id);
  const bindings = chainCase.state.bindings.filter((binding) => binding.role === role.id);
  const notes = [role.scope.join(' › '), role.creator && 'case creator', role.multi && 'multi-instance'];
  const buttons = (keep: (offer: Offer) => boolean): ReactElement[] =>
    offers
      .filter((offer) => isRequestOffer(offer))
      .filter(keep)
      .map((request) => (
        <RequestButton key={request.as} chainCase={chainCase} request={request} onRequest={onRequest} />
      ));

  return (
    <li className="role-line" aria-label={label}>
      <div className="role-name">
        <strong>{role.name}</strong>
        <span className="muted">{notes.filter(Boolean).join(' · ')}</span>
      </div>
      <div className="role-body">
        <div className="role-actors">
          {bindings.slice(0, shown).map((binding) => (
            <div key={binding.actor}>
              <div className="row role-actor">
                <StateBadge state={binding.state} />
                <Person actor={binding.actor} />
                {buttons(({ kind, actor }) => kind === 'release' && actor === binding.actor)}
              </div>
              {binding.request && <Ballot state={chainCase.state} binding={binding} request={binding.request} />}
            </div>
          ))}
          {bindings.length === 0 && (
            <div className="row role-actor">
              <StateBadge state="unbound" />
            </div>
          )}
          {bindings.length > shown && (
            <Button small variant="ghost" onClick={() => setShown(shown * 5)}>
              Show more of the {bindings.length.toLocaleString('en')}
            </Button>
          )}
        </div>
        {buttons(({ kind }) => kind === 'nominate')}
      </div>
      <IconButton
        small
        icon={CircleHelp}
        label={`Why can’t I do more with ${label}?`}
        aria-expanded={isExplaining}
        onClick={() => setExplaining(!isExplaining)}
      />
      {isExplaining && <Hindrances role={role} state={chainCase.state} />}
    </li>
  );
}

function Ballot({
  state,
  binding,
  request,
}: {
  readonly state: CaseState;
  readonly binding: Binding;
  readonly request: PendingRequest;
}): ReactElement {
  const { policy } = useDeployment().contract;
  const concerned = useNames().nameActor(binding.actor);
  const label = (party: Party): string => labelParty(policy, party, concerned);
  const tell = (deed: string, parties: readonly Party[]): string =>
    parties.length > 0 ? `${deed} by ${parties.map(label).join(', ')}. ` : '';
  return (
    <p className="muted ballot">
      {tell('Requested', [getStatement(policy, request.statement).requester])}
      {tell('Accepted', request.accepted)}
      {tell('Rejected', request.rejected)}
      {describeBallot(policy, state, request, label)}
    </p>
  );
}

function Hindrances({ role, state }: { readonly role: Role; readonly state: CaseState }): ReactElement {
  const { contract, session } = useDeployment();
  const hindrances = listRefusedActions(contract.policy, state, session.account, role.id, useNames().nameActor);
  return (
    <div className="hindrances">
      {hindrances.length === 0 && <p>Nothing is closed to you.</p>}
      {hindrances.slice(0, ACTORS_AT_A_GO).map(({ action, reason }) => (
        <p key={action}>
          <strong>{action}:</strong> {reason}
        </p>
      ))}
    </div>
  );
}
