import { satisfies } from '../language/expression.ts';
import { SELF } from '../language/policy.ts';
import { nameRolePlace } from './build-net.ts';
import type { Marking, Net, Transition } from './net.ts';

/** Whether the transition can fire; for a family, whether one of its members can. */
export function isEnabled(net: Net, marking: Marking, { consumes, reads, choice }: Transition): boolean {
  return (
    consumes.every((place) => marking.has(place)) &&
    reads.every((place) => marking.has(place)) &&
    (!choice || satisfies(choice, (party) => party === SELF || marking.has(nameRolePlace(net.policy, 'b', party))))
  );
}

/** The marking after the transition has fired, or undefined if it is not enabled. */
export function fire(net: Net, marking: Marking, transition: Transition): Marking | undefined {
  if (!isEnabled(net, marking, transition)) return undefined;
  const next = new Set(marking);
  for (const place of transition.consumes) next.delete(place);
  for (const place of transition.produces) next.add(place);
  return next;
}
