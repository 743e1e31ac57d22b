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

/** A multi-instance role may have thousands of holders, who can all do much the same. */
const ACTORS_FOR_A_ROLE = 3;

/** Who can bring a case forward, and how: `me` first. `outsider` stands for anyone who may put themselves forward. */
export function findMovers(policy: Policy, state: CaseState, me: Actor, outsider: Actor): Movers {
  const cast = policy.roles.flatMap(({ id }) => {
    const bindings = state.bindings.filter(({ role }) => role === id);
    const waiting = bindings.filter(({ request }) => request);
    const holding = bindings.filter((binding) => binding.state !== 'nominated');
    return [holding, waiting].flatMap((group) => group.slice(0, ACTORS_FOR_A_ROLE).map(({ actor }) => actor));
  });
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
