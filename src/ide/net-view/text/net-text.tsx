import type { ReactElement } from 'react';
import { getRole, labelRole } from '../../../language/policy.ts';
import type { Transition } from '../../../net/net.ts';
import { unfoldFew } from '../../../net/unfold.ts';
import type { Search } from '../net-search.tsx';
import { describeBreach, listTokens, readTransition, type Snapshot } from '../snapshot.ts';
import type { Subject } from '../subject.ts';
import { RoleText } from './role-text.tsx';
import './net-text.css';

interface NetTextProps {
  readonly snapshot: Snapshot;
  readonly linked: boolean;
  /** What the editor's cursor is in. */
  readonly cursor?: Subject;
  readonly search: Search;
  readonly onFire: (transition: Transition) => void;
}

const MOST_OPEN_ROLES = 12;
const MOST_OPEN_FAMILIES = 100;
const MOST_NAMES = 300;

/** The lines that sum up a marking. Those with no names are left out. */
function summarize(snapshot: Snapshot): [term: string, names: string[]][] {
  const { net, stuck, awaited, state, lost, breach } = snapshot;
  const having = (test: (status: ReturnType<typeof readTransition>) => unknown): string[] =>
    net.families
      .filter((family) => test(readTransition(snapshot, family)))
      .slice(0, MOST_NAMES + 1)
      .flatMap((family) => unfoldFew(family))
      .filter((transition) => test(readTransition(snapshot, transition)))
      .map(({ name }) => name);
  const lines: [string, string[]][] = [
    ['Tokens', listTokens(snapshot)],
    ['Enabled', state ? [] : having(({ enabled }) => enabled)],
    ['Stuck roles', [...stuck].map((role) => labelRole(net.policy, role))],
    ['Dead transitions', lost ? having(({ obstacle }) => obstacle) : []],
    ['Waited for', [...awaited]],
    ['Broken assertion', breach ? [describeBreach(snapshot, breach)] : []],
  ];
  return lines.filter(([, names]) => names.length > 0);
}

/** All that the pictures say, for keyboards and screen readers. */
export function NetText({ snapshot, linked, cursor, search, onFire }: NetTextProps): ReactElement {
  const { policy } = snapshot.net;
  const roles = search.matches?.map((id) => getRole(policy, id)) ?? policy.roles;
  const isFew = roles.length <= MOST_OPEN_ROLES && snapshot.net.families.length <= MOST_OPEN_FAMILIES;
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
      {roles.map((role) => (
        <RoleText
          key={role.path}
          snapshot={snapshot}
          role={role}
          startsOpen={isFew || role.id === search.role}
          cursor={cursor?.role === role.id ? cursor : undefined}
          linked={linked}
          onFire={onFire}
        />
      ))}
    </div>
  );
}
