import { satisfies } from '../language/expression.ts';
import type { Expression } from '../language/policy.ts';
import { type Binding, type CaseState, createCase } from '../lifecycle/case-state.ts';
import { countVotes } from '../lifecycle/count-votes.ts';
import type { Marking, Net, Place } from './net.ts';

/** The tokens in a place, and the bindings that put them there. `u`, `idle` and a threshold's places have none. */
export interface Content {
  readonly tokens: number;
  readonly bindings: readonly Binding[];
}

/** A case on the net: the names of its marked places, in the net's order. */
export function markCase(net: Net, state: CaseState): string[] {
  return [...locateActors(net, state).keys()];
}

export function countTokens(net: Net, state: CaseState): Marking {
  return new Map([...locateActors(net, state)].map(([place, { tokens }]) => [place, tokens]));
}

/** Case-creator roles are bound, and all others unbound. */
export function markStart(net: Net): Marking {
  return countTokens(net, createCase(net.policy, 'creator'));
}

/** Each marked place, with what is in it. */
export function locateActors(net: Net, state: CaseState): Map<string, Content> {
  const byRole = net.policy.roles.map((): Binding[] => []);
  for (const binding of state.bindings) byRole[binding.role - 1]?.push(binding);
  const located = new Map<string, Content>();
  for (const place of net.places) {
    const content = fill(place, state, byRole[place.role - 1] ?? [], net.seats[place.role - 1] ?? 1);
    if (content.tokens > 0) located.set(place.name, content);
  }
  return located;
}

function fill(place: Place, state: CaseState, bindings: readonly Binding[], seats: number): Content {
  const nobody = (tokens: number): Content => ({ tokens, bindings: [] });
  // Only a role that a quorum counts has a token for each actor.
  const actors = (there: Binding[]): Content => ({
    tokens: Math.min(there.length, seats > 1 ? Infinity : 1),
    bindings: there,
  });
  const has = (wanted: Binding['state']): boolean => bindings.some((each) => each.state === wanted);
  const pending = (): Binding[] => bindings.filter(({ request }) => request && request.statement === place.statement);
  // Of several requests under one statement, a threshold shows the last in the case.
  const isCounted = (operand: Expression | undefined): boolean => {
    const request = place.countsVotes && pending().at(-1)?.request;
    return Boolean(
      request && operand && satisfies(operand, (party, count) => countVotes(state, request, party, true) >= count),
    );
  };

  switch (place.use) {
    case 'unbound':
      return nobody(seats - bindings.length);
    case 'bound':
      return actors(bindings.filter((each) => each.state !== 'nominated'));
    case 'idle':
      return nobody((seats === 1 && has('bound')) || !has('releasing') ? 1 : 0);
    case 'pending':
    case 'open':
      return actors(pending());
    case 'endorsed':
      // The vote that satisfies an endorsement also settles its request, so a case never rests here.
      return nobody(0);
    case 'operand':
      return nobody(isCounted(place.expression) ? 0 : 1);
    case 'threshold':
      return nobody(place.operands?.filter(isCounted).length ?? 0);
  }
}
