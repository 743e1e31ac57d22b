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
}

const ACTORS_OF_A_KIND = 3;

/** Who can bring a case forward, and how: `me` first. `outsider` stands for anyone who may put themselves forward. */
export function findWhoCanAct(policy: Policy, state: CaseState, me: Actor, outsider: Actor): WhoCanAct {
  const cast = sampleActors(state);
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
  return forward.length > 0 ? { isForward: true, actors: forward } : { isForward: false, actors: select(() => true) };
}

/** A role may have thousands of holders. Those who stand alike in every role can do the same, so a few speak for all. */
function sampleActors({ bindings }: CaseState): Actor[] {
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
  const seen = new Map<string, number>();
  return [...kindOf].flatMap(([actor, kind]) => {
    const count = (seen.get(kind) ?? 0) + 1;
    seen.set(kind, count);
    return count <= ACTORS_OF_A_KIND ? [actor] : [];
  });
}
