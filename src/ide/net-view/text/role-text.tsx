import { type ReactElement, useState } from 'react';
import type { Role } from '../../../language/policy.ts';
import type { Transition } from '../../../net/net.ts';
import { listFacts } from '../list-facts.ts';
import { describeRoleNow, type Snapshot } from '../snapshot.ts';
import { type Subject, spellSubject } from '../subject.ts';
import { revealSubject } from '../use-editor-link.ts';
import { NodeList } from './node-list.tsx';

interface RoleTextProps {
  readonly snapshot: Snapshot;
  readonly role: Role;
  readonly startsOpen: boolean;
  /** What the editor's cursor is in, if that is about this role. */
  readonly cursor?: Subject;
  readonly linked: boolean;
  readonly onFire: (transition: Transition) => void;
}

export function RoleText(props: RoleTextProps): ReactElement {
  const { snapshot, role, startsOpen, cursor } = props;
  const [chosen, setChosen] = useState<boolean>();
  const open = chosen ?? startsOpen;
  const traits = [role.scope.length > 0 && `in ${role.scope.join(' › ')}`, role.multi && 'multi-instance'].filter(
    Boolean,
  );
  return (
    <details
      className="net-role"
      open={open}
      aria-current={cursor && 'true'}
      onToggle={({ currentTarget }) => currentTarget.open !== open && setChosen(currentTarget.open)}
    >
      <summary>
        <strong>{role.name}</strong> <span className="muted">{traits.join(', ')}</span>{' '}
        <span
          className="net-now"
          data-bad={snapshot.stuck.has(role.id) || snapshot.breach?.role === role.id || undefined}
        >
          {describeRoleNow(snapshot, role.id)}
        </span>
      </summary>
      {open && <RoleNodes {...props} />}
    </details>
  );
}

function RoleNodes({ snapshot, role, cursor, linked, onFire }: RoleTextProps): ReactElement {
  const { policy } = snapshot.net;
  const facts = listFacts(policy, role.id);
  const overview = facts.map(({ text, minor }, index) => `${index === 0 ? '' : minor ? ', ' : '. '}${text}`).join('');
  return (
    <div className="net-role-body">
      {overview && <p>{overview}.</p>}
      <NodeList snapshot={snapshot} role={role.id} onFire={onFire} />
      {policy.statements
        .filter((each) => each.role === role.id)
        .map(({ index: statement, verb, requester }) => {
          const subject = { role: role.id, statement };
          const text = <code>{spellSubject(policy, subject)}</code>;
          return (
            <div
              key={`${verb} ${requester}`}
              className="net-statement"
              aria-current={cursor?.statement === statement || undefined}
            >
              {linked ? (
                <button type="button" title="Show in the editor" onClick={() => revealSubject(policy, subject)}>
                  {text}
                </button>
              ) : (
                text
              )}
              <NodeList snapshot={snapshot} role={role.id} statement={statement} onFire={onFire} />
            </div>
          );
        })}
    </div>
  );
}
