import { joinWords } from '../../language/join-words.ts';
import { labelRole, type Party, type RoleId, SELF } from '../../language/policy.ts';
import type { Binding, CaseState } from '../../lifecycle/case-state.ts';
import type { NameActor } from '../../lifecycle/describe-operation.ts';
import { isEnabled } from '../../net/fire.ts';
import { findObstacle, isClosed, listRequests, type Obstacle } from '../../net/inspect-case.ts';
import { locateActors } from '../../net/mark-case.ts';
import type { Marking, Net, Place, PlaceKind, Transition } from '../../net/net.ts';
import { isVote } from '../../net/unfold.ts';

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
  /** Whether this is the picture of a lost case. */
  readonly lost: boolean;
  /** The empty places that dead transitions wait for. */
  readonly awaited: ReadonlySet<string>;
}

export interface TransitionStatus {
  /** Only in the token game. */
  readonly enabled: boolean;
  readonly closed: boolean;
  readonly obstacle?: Obstacle;
}

export function snapGame(net: Net, tokens: Marking): Snapshot {
  const marking = new Set(net.places.map(({ name }) => name).filter((name) => tokens.has(name)));
  return { net, marking, actors: new Map(), stuck: new Set(), lost: false, awaited: new Set() };
}

export function snapCase(
  net: Net,
  state: CaseState,
  stuckRoles: readonly RoleId[] | undefined,
  name: NameActor,
): Snapshot {
  const located = locateActors(net, state);
  const marking = new Set(located.keys());
  const stuck = new Set(stuckRoles);
  const nameAll = (bindings: readonly Binding[]): string[] => bindings.map(({ actor }) => name(actor));
  const awaited = (stuckRoles ? net.families : []).flatMap((family) => {
    const obstacle = findObstacle(net, state, marking, stuck, family);
    return obstacle?.kind === 'empty' ? obstacle.places : [];
  });
  const actors = new Map([...located].map(([place, bindings]) => [place, nameAll(bindings)]));
  return { net, marking, state, actors, stuck, lost: stuckRoles !== undefined, awaited: new Set(awaited) };
}

export function readTransition(
  { net, marking, state, stuck, lost }: Snapshot,
  transition: Transition,
): TransitionStatus {
  if (!state) return { enabled: isEnabled(net, marking, transition), closed: false };
  const obstacle = lost ? findObstacle(net, state, marking, stuck, transition) : undefined;
  return { enabled: false, closed: isClosed(state, transition), obstacle };
}

/** The votes cast under a statement: "Buyer rejected, Auditor accepted". */
export function describeVotes({ net, state }: Snapshot, statement: number): string {
  const requests = state ? listRequests(state, statement) : [];
  const label = (party: Party): string => (party === SELF ? 'self' : labelRole(net.policy, party));
  const cast = (vote: 'rejected' | 'accepted'): string[] =>
    [...new Set(requests.flatMap((request) => request[vote]))].map((party) => `${label(party)} ${vote}`);
  return [...cast('rejected'), ...cast('accepted')].join(', ');
}

/** What is true of the place now, as a sentence, if there is anything to say. */
export function describePlaceNow({ marking, actors, awaited }: Snapshot, { name }: Place): string {
  if (awaited.has(name)) return 'Empty, and waited for.';
  if (!marking.has(name)) return '';
  const there = actors.get(name) ?? [];
  return there.length > 0 ? `Has a token: ${joinWords(there, 'and')}.` : 'Has a token.';
}

/** What is true of the transition now, in sentences, if there is anything to say. */
export function describeTransitionNow(snapshot: Snapshot, transition: Transition): string {
  const { enabled, closed, obstacle } = readTransition(snapshot, transition);
  const votes = isVote(transition) ? describeVotes(snapshot, transition.statement) : '';
  const sentences = [
    enabled && 'Enabled.',
    closed && `${obstacle ? 'Dead: closed' : 'Closed'} by a rejection.`,
    obstacle?.kind === 'empty' && `Dead: waits for ${joinWords(obstacle.places, 'and')}.`,
    obstacle?.kind === 'no-actor' && 'Dead: no one actor holds all the roles that it needs.',
    votes && `Votes: ${votes}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** Who has the role now, in sentences. */
export function describeRoleNow({ net, marking, actors, stuck }: Snapshot, role: RoleId): string {
  const places = net.places.filter((place) => place.role === role && marking.has(place.name));
  const say = (kind: PlaceKind, alone: string, named: string): string => {
    const marked = places.filter((place) => place.kind === kind);
    const there = marked.flatMap(({ name }) => actors.get(name) ?? []);
    if (marked.length === 0) return '';
    return there.length > 0 ? `${named} ${joinWords(there, 'and')}.` : alone;
  };
  const sentences = [
    stuck.has(role) && 'Stuck.',
    say('u', 'Unbound.', ''),
    say('b', 'Bound.', 'Held by'),
    say('n', 'Nominated.', 'Nominated:'),
    say('r', 'Being released.', 'Being released:'),
  ];
  return sentences.filter(Boolean).join(' ');
}
