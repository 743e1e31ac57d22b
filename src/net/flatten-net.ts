import type { Net, Transition } from './net.ts';
import { unfold } from './unfold.ts';

/** Past this, a file is over 100 MB, and no tool would open it. */
const MOST_ARCS = 1_000_000;

/** Node ids are made up, since the formats restrict them. Names go in labels. */
interface FlatNet {
  readonly placeIds: ReadonlyMap<string, string>;
  readonly transitions: readonly (Transition & { readonly id: string })[];
}

/** The unfolded net, ready to be written to a file. */
export function flattenNet(net: Net): FlatNet {
  const transitions: (Transition & { id: string })[] = [];
  let arcs = 0;
  for (const family of net.families) {
    for (const transition of unfold(net.policy, family)) {
      arcs += transition.consumes.length + transition.produces.length + 2 * transition.reads.length;
      transitions.push({ ...transition, id: `t${transitions.length + 1}` });
    }
    if (arcs > MOST_ARCS) {
      throw new RangeError(
        `The net has more than ${MOST_ARCS.toLocaleString('en')} arcs, too many to export. Each conjunction set is a transition: simplify the longest endorsements and binding constraints.`,
      );
    }
  }
  return { placeIds: new Map(net.places.map((place, index) => [place.name, `p${index + 1}`])), transitions };
}
