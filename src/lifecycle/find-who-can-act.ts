import { type Policy, SELF } from '../language/policy.ts';
import { type Actor, type CaseState, countSeats } from './case-state.ts';
import { listOffers, type Offer } from './list-offers.ts';

export interface ActorOffers {
  readonly actor: Actor;
  readonly offers: readonly Offer[];
}

export interface WhoCanAct {
  /** False when there is no vote to cast and no empty role to fill, and these are only what else can be done. */
  readonly isForward: boolean;
  readonly actors: readonly ActorOffers[];
  /** How many more can do the same as one of `actors`. */
  readonly unlisted: number;
}

// A role may have thousands of holders, so a few speak for all who stand alike.
const ACTORS_OF_A_KIND = 3;

/** Who can bring a case forward, and how: `me` first. `outsider` stands for anyone who may put themselves forward. */
export function findWhoCanAct(policy: Policy, state: CaseState, me: Actor, outsider: Actor): WhoCanAct {
  const kinds = groupAlike(state, me);
  const cast = kinds.flatMap((kind) => kind.slice(0, ACTORS_OF_A_KIND));
  const offersOf = new Map([...new Set([me, ...cast, outsider])].map((by) => [by, listOffers(policy, state, by)]));

  // What anyone at all may do is said once, not for each person.
  const isOpen = ({ kind, as, role }: Offer): boolean =>
    kind === 'nominate' &&
    as === SELF &&
    Boolean(offersOf.get(outsider)?.some((open) => open.kind === kind && open.as === as && open.role === role));
  const select = (keep: (offer: Offer) => boolean): ActorOffers[] =>
    [...offersOf]
      .map(([actor, offers]) => ({
        actor,
        offers: offers.filter((offer) => keep(offer) && (actor === me || actor === outsider || !isOpen(offer))),
      }))
      .filter(({ offers }) => offers.length > 0);

  const empty = countSeats(policy);
  for (const { role } of state.bindings) empty[role - 1] = (empty[role - 1] ?? 0) - 1;
  const forward = select(({ kind, role }) => kind === 'vote' || (kind === 'nominate' && (empty[role - 1] ?? 0) > 0));
  const actors = forward.length > 0 ? forward : select(() => true);
  const unlisted = kinds
    .filter(([first]) => actors.some(({ actor }) => actor === first))
    .flatMap((kind) => kind.slice(ACTORS_OF_A_KIND)).length;
  return { isForward: forward.length > 0, actors, unlisted };
}

/** The actors but `me`, grouped by how they stand in every role. Those in one group can do the same. */
function groupAlike({ bindings }: CaseState, me: Actor): Actor[][] {
  const kindOf = new Map<Actor, string>();
  for (const { actor, role, state, request } of bindings.toSorted((a, b) => a.role - b.role)) {
    kindOf.set(actor, `${kindOf.get(actor) ?? ''}${JSON.stringify([role, state, request])}`);
  }
  // Where a vote or a withdrawal is an account's own, who cast or may make it sets an actor apart.
  for (const [index, { request }] of bindings.entries()) {
    for (const { by, as } of [...(request?.quorumVotes ?? []), { by: request?.by, as: 'requester' }]) {
      if (by !== undefined && kindOf.has(by)) kindOf.set(by, `${kindOf.get(by)} ${index}:${as}`);
    }
  }
  kindOf.delete(me);
  const groups = new Map([...kindOf.values()].map((kind): [string, Actor[]] => [kind, []]));
  for (const [actor, kind] of kindOf) groups.get(kind)?.push(actor);
  return [...groups.values()];
}
