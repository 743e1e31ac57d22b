import { listParties, satisfies } from '../../language/expression.ts';
import { joinWords } from '../../language/join-words.ts';
import { labelRole, type Party, type RoleId, SELF } from '../../language/policy.ts';
import { type CaseState, holds, listHolders } from '../../lifecycle/case-state.ts';
import { listVoters } from '../../lifecycle/count-votes.ts';
import type { NameActor } from '../../lifecycle/describe-operation.ts';
import { nameRolePlace } from '../../net/build-net.ts';
import { sayAssertion, writeTokens } from '../../net/describe-node.ts';
import { isEnabled } from '../../net/fire.ts';
import {
  type Deadlock,
  findObstacle,
  inspectDeadlock,
  isClosed,
  listRequests,
  type Obstacle,
} from '../../net/inspect-case.ts';
import { locateActors } from '../../net/mark-case.ts';
import type { Marking, Net, Place, Transition } from '../../net/net.ts';

/** An assertion that is false of a case. */
export interface Breach {
  /** Its place in `Policy.assertions`. */
  readonly assertion: number;
  readonly role: RoleId;
  /** The name of a holder who breaks it. */
  readonly actor: string;
  /** The `b` places that show why: its role's, and those that the holder is in against it, or missing from. */
  readonly places: ReadonlySet<string>;
}

/** What the view shows at one moment. The picture and the text both read it, so they cannot disagree. */
export interface Snapshot {
  readonly net: Net;
  /** In the net's order. */
  readonly marking: Marking;
  /** Absent in the token game, where tokens are nobody. */
  readonly state?: CaseState;
  /** The names of the actors in each marked place. */
  readonly actors: ReadonlyMap<string, readonly string[]>;
  readonly stuck: ReadonlySet<RoleId>;
  /** There if this is the picture of a lost case. */
  readonly lost?: Deadlock;
  /** The places in which dead transitions wait for tokens. */
  readonly awaited: ReadonlySet<string>;
  readonly breach?: Breach;
}

/** What the verdict says of a case. */
export interface Findings {
  /** The roles that can never be filled from it. With these, the net shows where the case is held up. */
  readonly stuck?: readonly RoleId[];
  /** The place in `Policy.assertions` of one that it breaks. */
  readonly broken?: number;
}

export interface TransitionStatus {
  /** Only in the token game. */
  readonly enabled: boolean;
  readonly closed: boolean;
  readonly obstacle?: Obstacle;
}

export function snapGame(net: Net, tokens: Marking): Snapshot {
  const marking = new Map(
    net.places.filter(({ name }) => tokens.has(name)).map(({ name }) => [name, tokens.get(name) ?? 0]),
  );
  return { net, marking, actors: new Map(), stuck: new Set(), awaited: new Set() };
}

export function snapCase(net: Net, state: CaseState, { stuck, broken }: Findings, name: NameActor): Snapshot {
  const located = [...locateActors(net, state)];
  const lost = stuck && inspectDeadlock(net, state, stuck);
  const obstacles = lost ? net.families.map((family) => findObstacle(lost, family)) : [];
  return {
    net,
    state,
    marking: new Map(located.map(([place, { tokens }]) => [place, tokens])),
    actors: new Map(located.map(([place, { bindings }]) => [place, bindings.map(({ actor }) => name(actor))])),
    stuck: new Set(stuck),
    lost,
    awaited: new Set(obstacles.flatMap((obstacle) => (obstacle?.kind === 'empty' ? obstacle.places : []))),
    breach: broken === undefined ? undefined : findBreach(net, state, broken, name),
  };
}

function findBreach({ policy }: Net, state: CaseState, assertion: number, name: NameActor): Breach | undefined {
  const asserted = policy.assertions?.[assertion];
  if (!asserted) return undefined;
  const { role, negated, expression } = asserted;
  const actor = listHolders(state, role).find(
    (each) => satisfies(expression, (party) => holds(state, party, each)) === negated,
  );
  if (actor === undefined) return undefined;
  const roles = [role, ...listParties(expression).filter((party) => holds(state, party, actor) === negated)];
  return { assertion, role, actor: name(actor), places: new Set(roles.map((id) => nameRolePlace(policy, 'b', id))) };
}

export function readTransition({ marking, state, lost }: Snapshot, transition: Transition): TransitionStatus {
  if (!state) return { enabled: isEnabled(marking, transition), closed: false };
  return { enabled: false, closed: isClosed(state, transition), obstacle: lost && findObstacle(lost, transition) };
}

/** The marked places, each with its number of tokens if it has several. */
export function listTokens({ marking }: Snapshot): string[] {
  return [...marking].map(([place, tokens]) => writeTokens(place, tokens));
}

/** The votes cast under a statement: "Buyer rejected", "3 of Member accepted". */
export function listVotes({ net, state }: Snapshot, statement: number): string[] {
  if (!state) return [];
  const label = (party: Party): string => (party === SELF ? 'self' : labelRole(net.policy, party));
  const cast = (accept: boolean): string[] =>
    listRequests(state, statement).flatMap((request) => {
      const counted = [...new Set(request.quorumVotes?.map(({ as }) => as))].flatMap((as) => {
        const { length } = listVoters(state, request, as, accept);
        return length > 0 ? `${length} of ${label(as)}` : [];
      });
      const voters = [...(accept ? request.accepted : request.rejected).map(label), ...counted];
      return voters.map((voter) => `${voter} ${accept ? 'accepted' : 'rejected'}`);
    });
  return [...new Set([...cast(false), ...cast(true)])];
}

/** What is true of the place now, as a sentence, if there is anything to say. */
export function describePlaceNow({ marking, actors, awaited }: Snapshot, { name }: Place): string {
  const tokens = marking.get(name) ?? 0;
  if (tokens === 0) return awaited.has(name) ? 'Empty, and waited for.' : '';
  const there = actors.get(name) ?? [];
  const has = `Has ${tokens > 1 ? `${tokens} tokens` : 'a token'}${there.length > 0 ? `: ${joinWords(there, 'and')}` : ''}.`;
  return awaited.has(name) ? `${has} More are waited for.` : has;
}

/** What is true of the transition now, in sentences, if there is anything to say. */
export function describeTransitionNow(snapshot: Snapshot, transition: Transition): string {
  const { enabled, closed, obstacle } = readTransition(snapshot, transition);
  const votes = transition.use === 'vote' ? listVotes(snapshot, transition.statement).join(', ') : '';
  const sentences = [
    enabled && 'Enabled.',
    closed && `${obstacle ? 'Dead: closed' : 'Closed'} by a rejection.`,
    obstacle?.kind === 'empty' && `Dead: waits for ${joinWords(obstacle.places, 'and')}.`,
    obstacle?.kind === 'no-actor' && 'Dead: no one actor meets its binding constraint.',
    obstacle?.kind === 'few-actors' && 'Too few actors can meet its binding constraint to fill the role.',
    votes && `Votes: ${votes}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** "bob holds Chair, which is asserted never in Subcontractor" */
export function describeBreach({ net: { policy } }: Snapshot, { assertion, role, actor }: Breach): string {
  const asserted = policy.assertions?.[assertion];
  return `${actor} holds ${labelRole(policy, role)}, which is asserted ${asserted && sayAssertion(policy, asserted)}`;
}

/** How far a role that a quorum counts is from being filled. It is undefined for any other, and once it is. */
export function findShortfall(
  { net, marking }: Snapshot,
  role: RoleId,
): { holders: number; seats: number } | undefined {
  const seats = net.seats[role - 1] ?? 1;
  const holders = marking.get(nameRolePlace(net.policy, 'b', role)) ?? 0;
  return seats > 1 && holders < seats ? { holders, seats } : undefined;
}

/** Who has the role now, in sentences. */
export function describeRoleNow(snapshot: Snapshot, role: RoleId): string {
  const { net, marking, actors, stuck, breach } = snapshot;
  const places = net.places.filter((place) => place.role === role && marking.has(place.name));
  const say = (kind: string, alone: string, named: string): string => {
    const marked = places.filter((place) => place.kind === kind);
    const there = marked.flatMap(({ name }) => actors.get(name) ?? []);
    if (marked.length === 0) return '';
    return there.length > 0 ? `${named} ${joinWords(there, 'and')}.` : alone;
  };
  const short = findShortfall(snapshot, role);
  const sentences = [
    stuck.has(role) && 'Stuck.',
    breach?.role === role && `${breach.actor} breaks an assertion.`,
    short ? `Has ${short.holders} of the ${short.seats} holders that its quorum needs.` : say('u', 'Unbound.', ''),
    say('b', short ? '' : 'Bound.', 'Held by'),
    say('n', 'Nominated.', 'Nominated:'),
    say('r', 'Being released.', 'Being released:'),
    say('p', 'Being replaced.', 'Successor:'),
  ];
  return sentences.filter(Boolean).join(' ');
}
