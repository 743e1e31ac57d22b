import { ChevronDown } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useMemo, useState } from 'react';
import { labelRole, type RoleId } from '../../language/policy.ts';
import { IconButton } from '../widgets/button.tsx';
import { findRoles } from './find-roles.ts';
import type { Snapshot } from './snapshot.ts';
import '../widgets/field.css';

export interface Search {
  readonly query: string;
  /** Absent while nothing is searched for. */
  readonly matches?: readonly RoleId[];
  /** The match to show. */
  readonly role?: RoleId;
  /** Changes each time that the user asks to see a match, even the same one. */
  readonly key: string;
  type(query: string): void;
  step(by: 1 | -1): void;
}

export function useSearch(snapshot: Snapshot): Search {
  const [{ query, turn }, set] = useState({ query: '', turn: 0 });
  const matches = useMemo(() => (query.trim() ? findRoles(snapshot, query) : undefined), [snapshot, query]);
  return {
    query,
    matches,
    role: matches?.at(turn % matches.length),
    key: `${turn} ${query}`,
    type: (text) => set({ query: text, turn: 0 }),
    step: (by) => set({ query, turn: turn + by }),
  };
}

export function NetSearch({
  snapshot,
  search,
}: {
  readonly snapshot: Snapshot;
  readonly search: Search;
}): ReactElement {
  const { query, matches, role } = search;
  const press = ({ key, shiftKey }: KeyboardEvent): void => {
    if (key === 'Enter') search.step(shiftKey ? -1 : 1);
    if (key === 'Escape') search.type('');
  };
  return (
    <div className="net-search">
      <span aria-live="polite">
        {matches && (role ? `${matches.indexOf(role) + 1} of ${matches.length}` : 'No match')}
        {role && <span className="visually-hidden">: {labelRole(snapshot.net.policy, role)}</span>}
      </span>
      {matches && matches.length > 1 && (
        <IconButton small icon={ChevronDown} label="Next match" onClick={() => search.step(1)} />
      )}
      <input
        className="input"
        type="search"
        aria-label="Find a role"
        placeholder="Find a role"
        autoComplete="off"
        spellCheck={false}
        value={query}
        onChange={({ target }) => search.type(target.value)}
        onKeyDown={press}
      />
    </div>
  );
}
