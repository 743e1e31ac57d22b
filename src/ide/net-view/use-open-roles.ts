import { useMemo, useState } from 'react';
import { getRole, type RoleId } from '../../language/policy.ts';
import { MOST_LANES } from './layout/net-card.ts';
import type { Snapshot } from './snapshot.ts';
import type { Subject } from './subject.ts';

interface OpenRoles {
  /** The roles to draw in full where a large policy's are collapsed. */
  readonly open: readonly RoleId[];
  /** The statements to draw even where their role has too many. */
  readonly mustShow: readonly number[];
  /** The roles where the case is held up or breaks an assertion, the most telling first. */
  readonly faulty: readonly RoleId[];
  toggle(role: RoleId): void;
}

const MOST_OPENED_UNASKED = 4;

/** Opens the roles where a case is held up, and those that the user asks or searches for. */
export function useOpenRoles(
  { net, marking, stuck, breach, state }: Snapshot,
  cursor: Subject | undefined,
  searched: RoleId | undefined,
): OpenRoles {
  const { policy } = net;
  // By path, since an edit renumbers roles.
  const [chosen, setChosen] = useState<ReadonlyMap<string, boolean>>(new Map());
  const pending = net.places.filter(({ name, use }) => use === 'pending' && marking.has(name));
  const jammed = pending.map(({ role }) => role).filter((role) => stuck.has(role));
  const breached = breach
    ? [breach.role, ...net.places.filter(({ name }) => breach.places.has(name)).map(({ role }) => role)]
    : [];
  const heldUp = useSteady([...new Set([...jammed, ...stuck, ...breached])].slice(0, MOST_OPENED_UNASKED));
  // They stay open at the case's earlier steps, and while its verdict is worked out again.
  const [unasked, setUnasked] = useState(heldUp);
  if (unasked !== heldUp && (heldUp.length > 0 || !state)) setUnasked(heldUp);
  const open = policy.roles
    .filter(({ id, path }) => chosen.get(path) ?? (unasked.includes(id) || id === searched))
    .map(({ id }) => id);
  const crowded = (role: RoleId): boolean => policy.statements.filter((each) => each.role === role).length > MOST_LANES;
  const statements = [...pending, cursor].flatMap((each) => (each && crowded(each.role) ? (each.statement ?? []) : []));
  return {
    open: useSteady(open),
    mustShow: useSteady(statements),
    faulty: unasked,
    toggle: (role) => setChosen(new Map(chosen).set(getRole(policy, role).path, !open.includes(role))),
  };
}

/** The same array for as long as its numbers are the same. */
function useSteady(numbers: readonly number[]): readonly number[] {
  const key = JSON.stringify(numbers);
  return useMemo(() => JSON.parse(key), [key]);
}
