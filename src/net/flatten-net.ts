import type { Net, Transition } from './net.ts';
import { unfold } from './unfold.ts';

/** Past this, a file is over 100 MB, and no tool would open it. */
const MOST_ARCS = 1_000_000;

/** Every transition of every family, for a file. */
export function flattenNet(net: Net): Transition[] {
  const transitions: Transition[] = [];
  let arcs = 0;
  for (const family of net.families) {
    for (const transition of unfold(family)) {
      arcs += transition.consumes.length + transition.produces.length + 2 * transition.reads.length;
      transitions.push(transition);
    }
    if (arcs > MOST_ARCS) {
      throw new RangeError(
        `The net has more than ${MOST_ARCS.toLocaleString('en')} arcs, too many to export. Each conjunction set is a transition: simplify the longest endorsements and binding constraints.`,
      );
    }
  }
  return transitions;
}

/** A place's id by its name. Ids are made up, since the formats restrict them, and names go in labels. */
export function numberPlaces(places: readonly { readonly name: string }[]): Map<string, string> {
  return new Map(places.map(({ name }, index) => [name, `p${index + 1}`]));
}
