import { type ReactElement, useState } from 'react';
import { labelRole, type Role } from '../../language/policy.ts';
import type { Binding, CaseState } from '../../lifecycle/case-state.ts';
import { useDeployment } from '../cases/deployment/use-deployment.ts';
import { Person } from '../wallet/person.tsx';
import { Button } from '../widgets/button.tsx';
import { Card } from '../widgets/card.tsx';

const NOTES: Record<Binding['state'], string> = {
  nominated: 'proposed',
  bound: '',
  releasing: 'until a vote says otherwise',
};

const FIRST_SHOWN = 12;

export function Holders({ state, title }: { readonly state: CaseState; readonly title: string }): ReactElement {
  const { policy } = useDeployment().contract;
  return (
    <Card title={title}>
      <ul className="lines">
        {policy.roles.map((role) => (
          <HolderLine key={role.id} role={role} bindings={state.bindings.filter((each) => each.role === role.id)} />
        ))}
      </ul>
    </Card>
  );
}

function HolderLine({ role, bindings }: { readonly role: Role; readonly bindings: readonly Binding[] }): ReactElement {
  const label = labelRole(useDeployment().contract.policy, role.id);
  const [shown, setShown] = useState(FIRST_SHOWN);
  const holdersFirst = bindings.toSorted((a, b) => Number(a.state === 'nominated') - Number(b.state === 'nominated'));
  return (
    <li className="holder-line" aria-label={label}>
      <strong>{label}</strong>
      <div>
        {bindings.length === 0 && <span className="muted">Nobody</span>}
        {holdersFirst.slice(0, shown).map(({ actor, state }) => (
          <div key={actor}>
            <Person actor={actor} /> <span className="muted">{NOTES[state]}</span>
          </div>
        ))}
        {bindings.length > shown && (
          <Button small variant="ghost" onClick={() => setShown(shown * 5)}>
            Show more of the {bindings.length.toLocaleString('en')}
          </Button>
        )}
      </div>
    </li>
  );
}
