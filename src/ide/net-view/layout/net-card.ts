import { listConjunctions, listParties, writeExpression } from '../../../language/expression.ts';
import { getStatement, labelRole, type Party, type RoleId, SELF, type Statement } from '../../../language/policy.ts';
import type { Net, Place, Transition } from '../../../net/net.ts';
import { isVote, unfoldFew } from '../../../net/unfold.ts';
import { type Card, type Figure, type Port, placeId, transitionId } from './drawing.ts';
import { fitText, measureText } from './fit-text.ts';
import { CARD_WIDTH, COLUMN, PLACE_RADIUS, routeFlow, TRANSITION_LINE, TRANSITION_TEXT } from './route-flow.ts';

const FIRST_ROW = 40;
const ROW = 30;
const VOTE_WIDTH = 120;
export const MOST_LANES = 8;

/**
 * A role's part of the net. `u` is on the left and `b` on the right, and each statement has a lane between them:
 * a nomination runs to the right and a release back, with their endorsers' votes in a second row.
 */
export function drawNetCard(net: Net, role: RoleId, mustShow: readonly number[]): Card {
  const { policy } = net;
  const places = net.places.filter((place) => place.role === role);
  const families = net.families.filter((family) => family.role === role);
  const statements = policy.statements.filter((statement) => statement.role === role);
  const lanes = statements
    .toSorted((a, b) => Number(mustShow.includes(b.index)) - Number(mustShow.includes(a.index)))
    .slice(0, MOST_LANES)
    .sort((a, b) => rankLane(a) - rankLane(b) || a.index - b.index);
  const figures: Figure[] = [];
  const ports: Port[] = [];

  const addPlace = (place: Place | undefined, x: number, y: number): void => {
    const size = 2 * PLACE_RADIUS;
    if (place)
      figures.push({ id: placeId(place.name), place, x: x - size / 2, y: y - size / 2, width: size, height: size });
  };
  /** Returns the ports of the new transition, with no way in yet. */
  const addTransition = (transition: Transition, x: number, y: number): { bottom: number; ends: End[] } => {
    const lines = labelTransition(net, transition);
    const text = Math.max(...lines.map((line) => measureText(line, TRANSITION_TEXT)));
    const width = isVote(transition) ? Math.min(VOTE_WIDTH, Math.max(56, text + 16)) : 28;
    const height = 20 + (lines.length - 1) * TRANSITION_LINE;
    const id = transitionId(transition.name);
    const captions = captionTransition(net, transition);
    figures.push({ id, transition, lines, captions, x: x - width / 2, y: y - 10, width, height });
    const bottom = y - 10 + height;
    const sources = listSources(net, transition);
    const pitch = isVote(transition) ? Math.min(44, width / sources.length) : Math.min(9, 22 / sources.length);
    const ends = sources.map((source, index) => ({
      source,
      to: id,
      read: true,
      statement: transition.statement,
      x: x + (index - (sources.length - 1) / 2) * pitch,
      y: bottom,
    }));
    return { bottom, ends };
  };
  /** Lets arrows in from the card's side, in a channel that starts at `top`. Returns where the channel ends. */
  const addChannel = (ends: readonly End[], top: number): number => {
    const sources = [...new Set(ends.map((end) => end.source))];
    const pitch = Math.min(5, 40 / sources.length);
    for (const end of ends) ports.push({ ...end, entry: top + sources.indexOf(end.source) * pitch });
    return top + sources.length * pitch;
  };
  /** Stacks a family's members. The last one's ports are left for the channel under the lane. */
  const addFamily = (family: Transition, x: number, top: number): { y: number; bottom: number; ends: End[] } => {
    const members = unfoldFew(policy, family);
    let last = { y: top, bottom: top, ends: [] as End[] };
    for (const [index, member] of members.entries()) {
      const y = index === 0 ? top : addChannel(last.ends, last.bottom + 13) + 15;
      last = { y, ...addTransition(member, x, y) };
    }
    return last;
  };

  const shared = (kind: Place['kind']): Place | undefined => places.find((place) => place.kind === kind);
  addPlace(shared('u'), COLUMN.unbound, FIRST_ROW);
  addPlace(shared('b'), CARD_WIDTH - COLUMN.unbound, FIRST_ROW);
  let bottom = FIRST_ROW + PLACE_RADIUS + 2;
  let ends: End[] = [];
  let idle = shared('idle');

  for (const [index, { index: statement, verb, endorsement }] of lanes.entries()) {
    const across = (x: number): number => (verb === 'release' ? CARD_WIDTH - x : x);
    let y = index === 0 && verb === 'nominate' ? FIRST_ROW : addChannel(ends, bottom + 4) + 18;
    if (verb === 'release' && idle) {
      addPlace(idle, COLUMN.middle, y);
      idle = undefined;
      y += 25;
    }
    const [pending, open, endorsed] = places.filter((place) => place.statement === statement);
    const [request, ...rest] = families.filter((family) => family.statement === statement);
    const settle = rest.pop();
    const [vote] = rest;
    if (!request) continue;
    const requests = addFamily(request, across(COLUMN.request), y);
    ({ bottom, ends } = requests);
    addPlace(pending, COLUMN.middle, y);
    if (settle) addTransition(settle, across(CARD_WIDTH - COLUMN.request), y);
    if (vote && endorsement) {
      const top = requests.y + ROW;
      const votes = addFamily(vote, COLUMN.middle, top);
      addPlace(open, across(COLUMN.open), top);
      addPlace(endorsed, across(CARD_WIDTH - COLUMN.open), top);
      bottom = Math.max(votes.bottom, top + PLACE_RADIUS + 9);
      ends = [...ends, ...votes.ends];
    }
    // Room for the heads of the arrows that come up to this lane.
    if (index < lanes.length - 1) bottom += endorsement ? 4 : 9;
  }
  for (const end of ends) ports.push({ ...end, entry: 'below' });

  const hidden = statements.length - lanes.length;
  const notes = hidden > 0 ? [{ text: `${hidden} more in the Text view`, x: 112, y: bottom + 12, minor: true }] : [];
  return {
    role,
    form: 'net',
    width: CARD_WIDTH,
    height: bottom + (hidden > 0 ? 26 : 8),
    figures,
    arcs: routeFlow(figures),
    notes,
    ports,
    exit: { id: placeId(shared('b')?.name ?? ''), x: CARD_WIDTH - COLUMN.unbound + PLACE_RADIUS, y: FIRST_ROW },
  };
}

type End = Omit<Port, 'entry'>;

function rankLane({ verb, endorsement }: Statement): number {
  if (verb === 'nominate') return 0;
  return endorsement ? 1 : 2;
}

/** The roles whose `b` the transition reads from outside its lane. A release request's own is drawn in the card. */
function listSources({ policy }: Net, transition: Transition): RoleId[] {
  const { kind, role, statement, parties, choice } = transition;
  const requester = kind === 'nm' || kind === 'rl' ? [getStatement(policy, statement).requester] : [];
  const sources = new Set([...requester, ...(parties ?? listParties(choice))]);
  return [...sources].filter((party) => party !== SELF && !(kind === 'rl' && party === role));
}

function labelTransition({ policy }: Net, transition: Transition): string[] {
  const { kind, parties, choice } = transition;
  if (!isVote(transition)) return [kind];
  if (choice) return [`any of ${listConjunctions(choice).length.toLocaleString('en')} sets`];
  const names = (parties ?? []).map((party) => (party === SELF ? 'self' : labelRole(policy, party)));
  const room = VOTE_WIDTH - 6;
  const whole = names.join(' ∧ ');
  if (measureText(whole, TRANSITION_TEXT) <= room) return [whole];
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return shown.map((name, index) => fitText(index === 0 ? name : `∧ ${name}`, TRANSITION_TEXT, room));
}

function captionTransition({ policy }: Net, { kind, role, statement, parties }: Transition): string[] {
  if (kind !== 'nm' && kind !== 'rl') return [];
  const { verb, requester, constraint } = getStatement(policy, statement);
  const label = (party: Party): string => (party === SELF ? 'self' : labelRole(policy, party));
  const alternative = policy.statements.some(
    (each) => each.role === role && each.verb === verb && each.index !== statement,
  );
  const words = alternative || requester === SELF || requester === role ? [`by ${label(requester)}`] : [];
  if (constraint) {
    const roles = parties?.map(label).join(' ∧ ') ?? writeExpression(constraint.expression, label);
    words.unshift(`${constraint.negated ? 'not in' : 'in'} ${roles}`);
  }
  return words;
}
