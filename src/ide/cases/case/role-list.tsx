import { CircleHelp } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import type { ChainCase } from '../../../chain/read-case.ts';
import { labelRole, type Role } from '../../../language/policy.ts';
import { type Binding, type CaseState, countSeats } from '../../../lifecycle/case-state.ts';
import { listOffers } from '../../../lifecycle/list-offers.ts';
import { listRefusedActions } from '../../../lifecycle/list-refused-actions.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Person } from '../../wallet/person.tsx';
import { Button, IconButton } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';
import { Ballot } from './ballot.tsx';
import { RequestButton } from './request-button.tsx';
import { RequestDialog } from './request-dialog.tsx';
import type { Confirmable } from './request-store.ts';
import { StateBadge } from './state-badge.tsx';
import './case.css';

interface RoleListProps {
  readonly chainCase: ChainCase;
  readonly title?: string;
}

const ACTORS_AT_A_GO = 20;

/** Who holds what, with a button for each request that the account may make or withdraw, and its dialog. */
export function RoleList({ chainCase, title = 'Roles' }: RoleListProps): ReactElement {
  const { contract, session } = useDeployment();
  const { policy } = contract;
  const { state } = chainCase;
  const offers = useMemo(
    () => listOffers(policy, state, session.account).filter((offer) => offer.kind !== 'vote'),
    [policy, state, session.account],
  );
  const seats = useMemo(() => countSeats(policy), [policy]);
  return (
    <Card title={title}>
      <ul className="lines">
        {policy.roles.map((role) => (
          <RoleLine
            key={role.id}
            role={role}
            seats={seats[role.id - 1] ?? 1}
            chainCase={chainCase}
            offers={offers.filter((offer) => offer.role === role.id)}
          />
        ))}
      </ul>
      <RequestDialog chainCase={chainCase} />
    </Card>
  );
}

interface RoleLineProps {
  readonly role: Role;
  readonly seats: number;
  readonly chainCase: ChainCase;
  readonly offers: readonly Confirmable[];
}

function RoleLine({ role, seats, chainCase, offers }: RoleLineProps): ReactElement {
  const { policy } = useDeployment().contract;
  const [shown, setShown] = useState(ACTORS_AT_A_GO);
  const [isExplaining, setExplaining] = useState(false);
  const label = labelRole(policy, role.id);
  const { state } = chainCase;
  const bindings = state.bindings.filter((binding) => binding.role === role.id);
  // A successor goes below the holder whom it would replace.
  if (!role.multi) bindings.sort((a, b) => Number(a.state === 'nominated') - Number(b.state === 'nominated'));
  const notes = [
    role.scope.join(' › '),
    role.creator && 'case creator',
    role.multi && 'multi-instance',
    seats > 1 && `needs ${seats}`,
    role.optional && 'optional',
  ];
  const buttons = (binding?: Binding): ReactElement[] =>
    offers
      .filter((offer) => findLine(offer, bindings) === binding)
      .map((offer) => <RequestButton key={`${offer.kind} ${offer.as}`} chainCase={chainCase} offer={offer} />);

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
                {binding.successor && <span className="muted">holds it until replaced</span>}
                {buttons(binding)}
              </div>
              {binding.request && <Ballot state={state} actor={binding.actor} request={binding.request} />}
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
        {buttons()}
      </div>
      <IconButton
        small
        icon={CircleHelp}
        label={`Why can’t I do more with ${label}?`}
        aria-expanded={isExplaining}
        onClick={() => setExplaining(!isExplaining)}
      />
      {isExplaining && <RefusedActions role={role} state={state} />}
    </li>
  );
}

/** The binding beside which an offer's button stands. A nomination's stands beside the role. */
function findLine({ kind, actor }: Confirmable, bindings: readonly Binding[]): Binding | undefined {
  switch (kind) {
    case 'nominate':
      return undefined;
    case 'replace':
      return bindings[0];
    case 'release':
    case 'withdraw':
      return bindings.find((binding) => binding.actor === actor);
  }
}

function RefusedActions({ role, state }: { readonly role: Role; readonly state: CaseState }): ReactElement {
  const { contract, session } = useDeployment();
  const refused = listRefusedActions(contract.policy, state, session.account, role.id, useNames().nameActor);
  return (
    <div className="refused-actions">
      {refused.length === 0 && <p>Nothing is closed to you.</p>}
      {refused.slice(0, ACTORS_AT_A_GO).map(({ action, reason }) => (
        <p key={action}>
          <strong>{action}:</strong> {reason}
        </p>
      ))}
    </div>
  );
}
