import { listParties, satisfies } from '../language/expression.ts';
import { getRole, getStatement, type Party, type RoleId, SELF } from '../language/policy.ts';
import { admits } from '../lifecycle/apply-operation.ts';
import type { CaseState, PendingRequest } from '../lifecycle/case-state.ts';
import { nameRolePlace } from './build-net.ts';
import { isEnabled } from './fire.ts';
import type { Marking, Net, Transition } from './net.ts';
import { isVote } from './unfold.ts';

/** Why a transition on the way to a stuck role cannot fire. */
export type Obstacle =
  | { readonly kind: 'empty'; readonly places: readonly string[] }
  /** Rejections have closed its conjunction set. */
  | { readonly kind: 'closed' }
  /** No one actor holds all the roles of its `in`. */
  | { readonly kind: 'no-actor' };

/** The requests that are waiting for votes under a statement. Only a multi-instance role can have several. */
export function listRequests(state: CaseState, statement: number): PendingRequest[] {
  return state.bindings.flatMap(({ request }) => (request?.statement === statement ? [request] : []));
}

/** Whether rejections leave no pending request that this vote, or any of its family, could pass. */
export function isClosed(state: CaseState, transition: Transition): boolean {
  const requests = isVote(transition) ? listRequests(state, transition.statement) : [];
  return (
    requests.length > 0 && requests.every(({ rejected }) => !isMet(transition, (party) => !rejected.includes(party)))
  );
}

/**
 * What stops a transition in a lost case, given the roles that can never be held. It is undefined for one that can
 * fire, and for one that lies beyond another obstacle, so that the picture shows only where the case is held up.
 */
export function findObstacle(
  net: Net,
  state: CaseState,
  marking: Marking,
  stuck: ReadonlySet<RoleId>,
  transition: Transition,
): Obstacle | undefined {
  const { policy } = net;
  const { kind, role, consumes } = transition;
  const statement = getStatement(policy, transition.statement);
  const isLost = (party: Party): boolean => stuck.has(party) && !marking.has(nameRolePlace(policy, 'b', party));
  const waitFor = (places: readonly string[]): Obstacle | undefined =>
    places.length > 0 ? { kind: 'empty', places: [...new Set(places)] } : undefined;
  const bound = (parties: readonly Party[]): string[] => parties.map((party) => nameRolePlace(policy, 'b', party));
  const lostInSet = isMet(transition, (party) => !isLost(party))
    ? []
    : bound((transition.parties ?? listParties(transition.choice)).filter(isLost));
  const empty = consumes.filter((place) => !marking.has(place));

  if (kind === 'nm') {
    if (!stuck.has(role)) return undefined;
    const { requester } = statement;
    // A multi-instance role is always open to one more actor, whatever `u` shows.
    const taken = getRole(policy, role).multi ? [] : empty;
    if (taken.length > 0 && listRequests(state, statement.index).length > 0) return undefined;
    const waiting = waitFor([
      ...taken,
      ...bound(requester !== SELF && isLost(requester) ? [requester] : []),
      ...lostInSet,
    ]);
    if (waiting) return waiting;
    const unmet = transition.parties ?? transition.choice;
    const nobody = unmet && !state.bindings.some(({ actor }) => admits(statement, state, actor));
    // The constraint is the cause if its roles are all held already, or if the endorsers are not.
    const endorsable = !statement.endorsement || satisfies(statement.endorsement, (party) => !isLost(party));
    const isCause = endorsable || isEnabled(net, marking, { ...transition, consumes: [] });
    return nobody && isCause ? { kind: 'no-actor' } : undefined;
  }

  const requests = listRequests(state, statement.index);
  if (kind === 'eex' && requests.length === 0) {
    const askable = stuck.has(role) && !isLost(statement.requester) && marking.has(nameRolePlace(policy, 'u', role));
    return askable ? waitFor(lostInSet) : undefined;
  }
  if (kind === 'rl' || requests.length === 0) return undefined;
  if (isVote(transition)) {
    if (isClosed(state, transition)) return { kind: 'closed' };
    // A vote stands even if its role has been given up since.
    const passable = requests.some((request) => isMet(transition, (party) => mayAccept(request, party, isLost)));
    return passable ? undefined : waitFor(lostInSet);
  }
  const { endorsement } = statement;
  const passable = requests.some(
    (request) => endorsement && satisfies(endorsement, (party) => mayAccept(request, party, isLost)),
  );
  return passable && !(kind === 'en' && stuck.has(role)) ? undefined : waitFor(empty);
}

function mayAccept({ accepted, rejected }: PendingRequest, party: Party, isLost: (party: Party) => boolean): boolean {
  return accepted.includes(party) || !(rejected.includes(party) || isLost(party));
}

/** Whether all of the transition's conjunction set, or of some set of its family, passes `has`. */
function isMet({ parties, choice }: Transition, has: (party: Party) => boolean): boolean {
  return choice ? satisfies(choice, has) : (parties ?? []).every(has);
}
