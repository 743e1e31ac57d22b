import { type Binding, type CaseState, createCase } from '../lifecycle/case-state.ts';
import type { Marking, Net, Place } from './net.ts';

/** A case on the net: the names of the places that any of its actors is in, in the net's order. */
export function markCase(net: Net, state: CaseState): string[] {
  return [...locateActors(net, state).keys()];
}

/** Case-creator roles are bound, and all others unbound. */
export function markStart(net: Net): Marking {
  return new Set(markCase(net, createCase(net.policy, 'creator')));
}

/** Each marked place, with the bindings that put its token there. `u` and `idle` are marked by having none. */
export function locateActors(net: Net, state: CaseState): Map<string, Binding[]> {
  const byRole = net.policy.roles.map((): Binding[] => []);
  for (const binding of state.bindings) byRole[binding.role - 1]?.push(binding);
  const located = new Map<string, Binding[]>();
  for (const place of net.places) {
    const bindings = findBindings(place, byRole[place.role - 1] ?? []);
    if (bindings) located.set(place.name, bindings);
  }
  return located;
}

function findBindings({ kind, statement }: Place, bindings: readonly Binding[]): Binding[] | undefined {
  if (kind === 'u') return bindings.length === 0 ? [] : undefined;
  if (kind === 'idle') {
    const has = (state: Binding['state']): boolean => bindings.some((each) => each.state === state);
    return has('bound') || !has('releasing') ? [] : undefined;
  }
  // The vote that satisfies an endorsement also settles its request, so a case never rests here.
  if (kind === 'eex' || kind === 'reex') return undefined;
  const there = bindings.filter((each) =>
    kind === 'b' ? each.state !== 'nominated' : each.request?.statement === statement,
  );
  return there.length > 0 ? there : undefined;
}
