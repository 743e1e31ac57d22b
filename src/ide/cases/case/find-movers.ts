import { type Policy, SELF } from '../../../language/policy.ts';
import type { Actor, CaseState } from '../../../lifecycle/case-state.ts';
import { listOffers, type Offer } from './list-offers.ts';

export interface Mover {
  readonly actor: Actor;
  readonly offers: readonly Offer[];
}

export interface Movers {
  /** False when there is no vote to cast and no empty role to fill, and these are only what else can be done. */
  readonly isForward: boolean;
  readonly movers: readonly Mover[];
}

const ACTORS_OF_A_KIND = 3;

/** Who can bring a case forward, and how: `me` first. `outsider` stands for anyone who may put themselves forward. */
export function findMovers(policy: Policy, state: CaseState, me: Actor, outsider: Actor): Movers {
  const cast = sampleActors(state);
  const offersOf = new Map([...new Set([me, ...cast, outsider])].map((by) => [by, listOffers(policy, state, by)]));

  // What anyone at all may do is said once, not for each person.
  const isOpen = ({ kind, as, role }: Offer): boolean =>
    kind === 'nominate' &&
    as === SELF &&
    Boolean(offersOf.get(outsider)?.some((open) => open.kind === kind && open.as === as && open.role === role));
  const select = (keep: (offer: Offer) => boolean): Mover[] =>
    [...offersOf]
      .map(([actor, offers]) => ({
        actor,
        offers: offers.filter((offer) => keep(offer) && (actor === me || actor === outsider || !isOpen(offer))),
      }))
      .filter(({ offers }) => offers.length > 0);

  const taken = new Set(state.bindings.map(({ role }) => role));
  const forward = select(({ kind, role }) => kind === 'vote' || (kind === 'nominate' && !taken.has(role)));
  return forward.length > 0 ? { isForward: true, movers: forward } : { isForward: false, movers: select(() => true) };
}

/** A role may have thousands of holders. Those who stand alike in every role can do the same, so a few speak for all. */
function sampleActors({ bindings }: CaseState): Actor[] {
  const kindOf = new Map<Actor, string>();
  for (const { actor, role, state, request } of bindings.toSorted((a, b) => a.role - b.role)) {
    kindOf.set(actor, `${kindOf.get(actor) ?? ''}${JSON.stringify([role, state, request])}`);
  }
  const seen = new Map<string, number>();
  return [...kindOf].flatMap(([actor, kind]) => {
    const count = (seen.get(kind) ?? 0) + 1;
    seen.set(kind, count);
    return count <= ACTORS_OF_A_KIND ? [actor] : [];
  });
}
