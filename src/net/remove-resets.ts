import type { RoleId } from '../language/policy.ts';
import { flattenNet } from './flatten-net.ts';
import { markStart } from './mark-case.ts';
import { type Arcs, type Marking, type Net, type Place, type Transition, weigh } from './net.ts';

interface AddedNode {
  readonly name: string;
  readonly role: RoleId;
  readonly use: 'reset';
}

/** A place/transition net with weights, and nothing more. */
export interface PlainNet {
  readonly places: readonly (Place | AddedNode)[];
  readonly transitions: readonly (Transition | (AddedNode & Arcs))[];
  readonly start: Marking;
}

/**
 * The same net for tools that have no reset arcs. A transition that would reset some thresholds moves a token from
 * `live` to `sweep` instead. Their tokens can then only be dropped into `spent`, and once all are there, `refill`
 * hands them back to the operands. So no vote is ever counted for a later request.
 */
export function removeResets(net: Net): PlainNet {
  const places: PlainNet['places'][number][] = [...net.places];
  const added: (AddedNode & Arcs)[] = [];
  const start = new Map(markStart(net));
  /** For each place that is reset, the places that do it. */
  const sweepers = new Map<string, Record<'live' | 'sweep' | 'spent', string>>();

  for (const { role, resets } of net.families) {
    const [first] = resets?.keys() ?? [];
    if (!resets || first === undefined || sweepers.has(first)) continue;
    const subject = first.slice(first.indexOf('_'));
    const [live, sweep, spent] = [`live${subject}`, `sweep${subject}`, `spent${subject}`];
    const common = { role, use: 'reset' } as const;
    places.push(...[live, sweep, spent].map((name) => ({ ...common, name })));
    start.set(live, 1);
    for (const place of resets.keys()) {
      sweepers.set(place, { live, sweep, spent });
      added.push({ ...common, name: `drop_${place}`, consumes: [place], produces: [spent], reads: [sweep] });
    }
    const operands = [...resets].flatMap(([place, tokens]) => (tokens > 0 ? place : []));
    const arcs = { consumes: [sweep, spent], produces: [live, ...operands], reads: [] };
    added.push({ ...common, name: `refill${subject}`, ...arcs, weights: new Map([[spent, operands.length]]) });
  }

  const rewired = flattenNet(net).map(({ resets, ...transition }): Transition => {
    const { consumes, produces, reads, weights = [] } = transition;
    const [touched = ''] = resets?.keys() ?? consumes;
    const sweeper = sweepers.get(touched);
    if (!sweeper) return transition;
    if (!resets) return { ...transition, reads: [...reads, sweeper.live] };
    const taken = consumes.reduce((sum, place) => sum + (resets.has(place) ? weigh(transition, place) : 0), 0);
    return {
      ...transition,
      consumes: [...consumes, sweeper.live],
      produces: [...produces, sweeper.sweep, ...(taken > 0 ? [sweeper.spent] : [])],
      weights: new Map([...weights, [sweeper.spent, taken]]),
    };
  });
  return { places, transitions: [...rewired, ...added], start };
}
