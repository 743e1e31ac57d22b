import type { ReactElement } from 'react';
import { labelRole } from '../../../language/policy.ts';
import type { Transition } from '../../../net/net.ts';
import { unfoldFew } from '../../../net/unfold.ts';
import { readTransition, type Snapshot } from '../snapshot.ts';
import type { Subject } from '../subject.ts';
import { RoleText } from './role-text.tsx';
import './net-text.css';

interface NetTextProps {
  readonly snapshot: Snapshot;
  readonly linked: boolean;
  /** What the editor's cursor is in. */
  readonly cursor?: Subject;
  readonly onFire: (transition: Transition) => void;
}

const MOST_OPEN_ROLES = 12;
const MOST_NAMES = 300;

/** The lines that sum up a marking. Those with no names are left out. */
function summarize(snapshot: Snapshot): [term: string, names: string[]][] {
  const { net, marking, stuck, awaited, state, lost } = snapshot;
  const having = (test: (status: ReturnType<typeof readTransition>) => unknown): string[] =>
    net.families
      .filter((family) => test(readTransition(snapshot, family)))
      .slice(0, MOST_NAMES + 1)
      .flatMap((family) => unfoldFew(net.policy, family))
      .filter((transition) => test(readTransition(snapshot, transition)))
      .map(({ name }) => name);
  const lines: [string, string[]][] = [
    ['Tokens', [...marking]],
    ['Enabled', state ? [] : having(({ enabled }) => enabled)],
    ['Stuck roles', [...stuck].map((role) => labelRole(net.policy, role))],
    ['Dead transitions', lost ? having(({ obstacle }) => obstacle) : []],
    ['Empty and waited for', [...awaited]],
  ];
  return lines.filter(([, names]) => names.length > 0);
}

/** All that the pictures say, for keyboards and screen readers. */
export function NetText({ snapshot, linked, cursor, onFire }: NetTextProps): ReactElement {
  const { policy } = snapshot.net;
  return (
    <div className="net-text">
      <dl className="net-summary">
        {summarize(snapshot).map(([term, names]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>
              <code>{names.slice(0, MOST_NAMES).join(', ')}</code>
              {names.length > MOST_NAMES && ' and more, listed under their roles'}
            </dd>
          </div>
        ))}
      </dl>
      {policy.roles.map((role) => (
        <RoleText
          key={role.path}
          snapshot={snapshot}
          role={role}
          startsOpen={policy.roles.length <= MOST_OPEN_ROLES && policy.statements.length <= 3 * MOST_OPEN_ROLES}
          cursor={cursor?.role === role.id ? cursor : undefined}
          linked={linked}
          onFire={onFire}
        />
      ))}
    </div>
  );
}
