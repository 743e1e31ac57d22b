import { writeDuration } from '../../../language/duration.ts';
import { getRole, getStatement, type RoleId, SELF, type Statement } from '../../../language/policy.ts';
import { nameRolePlace } from '../../../net/build-net.ts';
import { listTerms } from '../../../net/choice.ts';
import { listRemarks } from '../../../net/list-remarks.ts';
import {
  type Net,
  type Place,
  type PlaceUse,
  RUNS_BACK,
  type Transition,
  type TransitionUse,
} from '../../../net/net.ts';
import { unfoldFew } from '../../../net/unfold.ts';
import { type Card, type Figure, type Note, type Port, placeId, transitionId } from './drawing.ts';
import { measureText } from './fit-text.ts';
import { labelLane, labelNeeds, labelTerm } from './label-nodes.ts';
import {
  CARD_WIDTH,
  COLUMN,
  type Feed,
  PLACE_RADIUS,
  routeFlow,
  TRANSITION_LINE,
  TRANSITION_TEXT,
} from './route-flow.ts';
import { SMALL_TEXT, TITLE, writeNotes, writeTitle } from './write-notes.ts';

export const MOST_LANES = 8;
const ROW = 30;
const VOTE_WIDTH = 120;
/** Words above a lane keep clear of the arcs down the card's sides. */
const HEADING = { x: 50, width: 258 } as const;

/** Where an arrow enters a transition from below. It comes from a role's `b`, or from the named place of a threshold. */
interface End extends Omit<Port, 'entry' | 'source'> {
  readonly source: RoleId | string;
}

/** A card as far as it is drawn, from the top down. */
interface Sheet {
  readonly net: Net;
  readonly figures: Figure[];
  readonly notes: Note[];
  readonly ports: Port[];
  readonly feeds: Feed[];
  /** For each statement, the top of its lane's nodes. */
  readonly ceilings: Map<number, number>;
  bottom: number;
  /** The arrows that have no way in yet. */
  ends: End[];
}

/**
 * A role's part of the net. `u` is on the left and `b` on the right, and each statement has a lane between them: a
 * nomination runs to the right, and a release or replacement back. Its deadline is above it, and below it are its
 * endorsers' votes and then its thresholds.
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
  const { title, height } = writeTitle(getRole(policy, role).name, CARD_WIDTH - 140);
  const sheet: Sheet = {
    net,
    figures: [],
    notes: [],
    ports: [],
    feeds: [],
    ceilings: new Map(),
    bottom: height - 6,
    ends: [],
  };
  for (const remark of listRemarks(policy, role)) addNote(sheet, { ...remark, x: TITLE.x }, CARD_WIDTH - TITLE.x - 10);

  // `u` and `b` are on the first lane if that is a nomination, and otherwise on a row of their own.
  let row = lanes[0] && !RUNS_BACK[lanes[0].verb] ? undefined : sheet.bottom + 16;
  if (row !== undefined) sheet.bottom = row + PLACE_RADIUS + 2;
  const shared = (use: PlaceUse): Place | undefined => places.find((place) => place.use === use);
  let idle = shared('idle');
  for (const statement of lanes) {
    const { index, verb } = statement;
    if (row !== undefined) addChannel(sheet);
    const heading = labelLane(
      policy,
      statement,
      statements.some((each) => each.verb === verb && each.index !== index),
    );
    if (heading) addNote(sheet, { text: heading, x: HEADING.x, statement: index }, HEADING.width);
    const own = <Node extends Place | Transition>(nodes: readonly Node[]): Node[] =>
      nodes.filter((node) => node.statement === index);
    const y = addLane(sheet, statement, own(places), own(families), RUNS_BACK[verb] ? idle : undefined);
    if (RUNS_BACK[verb]) idle = undefined;
    row ??= y;
  }
  row ??= 0;
  addPlace(sheet, shared('unbound'), COLUMN.unbound, row);
  addPlace(sheet, shared('bound'), CARD_WIDTH - COLUMN.unbound, row);

  const hidden = statements.length - lanes.length;
  if (hidden > 0 || sheet.ends.some(({ source }) => typeof source === 'string')) addChannel(sheet);
  if (hidden > 0) addNote(sheet, { text: `${hidden} more in the Text view`, x: HEADING.x }, HEADING.width);
  for (const { source, ...end } of sheet.ends)
    if (typeof source === 'number') sheet.ports.push({ ...end, source, entry: 'below' });

  const { figures, notes, ports } = sheet;
  const exit = { id: placeId(nameRolePlace(policy, 'b', role)), x: CARD_WIDTH - COLUMN.unbound + PLACE_RADIUS, y: row };
  const arcs = routeFlow(figures, sheet.feeds, sheet.ceilings);
  return { role, form: 'net', width: CARD_WIDTH, height: sheet.bottom + 8, title, figures, arcs, notes, ports, exit };
}

function rankLane({ verb, endorsement }: Statement): number {
  if (!RUNS_BACK[verb]) return 0;
  return endorsement ? 1 : 2;
}

/** Draws a statement's nodes, under `idle` if that is given. Returns the height of the lane itself. */
function addLane(
  sheet: Sheet,
  statement: Statement,
  places: readonly Place[],
  families: readonly Transition[],
  idle: Place | undefined,
): number {
  const { index, verb, endorsement, within } = statement;
  const isBack = RUNS_BACK[verb];
  const across = (x: number): number => (isBack ? CARD_WIDTH - x : x);
  const place = (use: PlaceUse): Place | undefined => places.find((each) => each.use === use);
  const family = (use: TransitionUse): Transition | undefined => families.find((each) => each.use === use);

  // Room for the arcs that run between `b` and the far end of the lane.
  let y = sheet.bottom + 16 + (isBack && endorsement ? 10 : 0);
  sheet.ceilings.set(index, y - 10);
  if (idle) {
    addPlace(sheet, idle, COLUMN.middle, y);
    y += 25;
  }
  if (within !== undefined) {
    addFamily(sheet, family('expire'), across(COLUMN.expire), y);
    const text = `after ${writeDuration(within)}`;
    const x = isBack ? COLUMN.middle - 8 - measureText(text, SMALL_TEXT) : COLUMN.middle + 8;
    sheet.notes.push({ text, x, y: y - 1, size: SMALL_TEXT, minor: true });
    y += 27;
  }
  addPlace(sheet, place('pending'), COLUMN.middle, y);
  addFamily(sheet, family('settle'), across(CARD_WIDTH - COLUMN.request), y);
  const top = addFamily(sheet, family('request'), across(COLUMN.request), y) + ROW;
  if (endorsement) {
    const requests = sheet.ends.splice(0);
    addFamily(sheet, family('vote'), COLUMN.middle, top);
    addPlace(sheet, place('open'), across(COLUMN.open), top);
    addPlace(sheet, place('endorsed'), across(CARD_WIDTH - COLUMN.open), top);
    sheet.bottom = Math.max(sheet.bottom, top + PLACE_RADIUS + 12);
    sheet.ends.unshift(...requests);
  }

  for (const threshold of places.filter(({ use }) => use === 'threshold')) {
    addChannel(sheet);
    addPlace(sheet, threshold, across(COLUMN.threshold), sheet.bottom + 16);
    const count = threshold.expression ? labelTerm(sheet.net.policy, threshold.expression) : '';
    const text = `${count} must ${threshold.countsVotes ? 'accept' : 'be held'}`;
    const x = COLUMN.middle - measureText(text, SMALL_TEXT) / 2;
    sheet.notes.push({ text, x, y: sheet.bottom + 16, size: SMALL_TEXT, minor: true });
    sheet.bottom += 26;
    for (const operand of families.filter(({ produces }) => produces.includes(threshold.name))) {
      addChannel(sheet);
      addPlace(
        sheet,
        places.find(({ name }) => operand.consumes.includes(name)),
        across(COLUMN.operand),
        sheet.bottom + 12,
      );
      addFamily(sheet, operand, COLUMN.middle, sheet.bottom + 12);
    }
  }
  return y;
}

function addNote(sheet: Sheet, note: Pick<Note, 'text' | 'x' | 'statement' | 'assertion'>, width: number): void {
  const { notes, height } = writeNotes({ ...note, y: sheet.bottom + 2, size: SMALL_TEXT, minor: true }, width);
  sheet.notes.push(...notes);
  sheet.bottom += height + 3;
}

function addPlace({ figures }: Sheet, place: Place | undefined, x: number, y: number): void {
  const size = 2 * PLACE_RADIUS;
  if (place)
    figures.push({ id: placeId(place.name), place, x: x - size / 2, y: y - size / 2, width: size, height: size });
}

/** Stacks a family's members, and returns the height of the last. Its arrows are left for the next channel. */
function addFamily(sheet: Sheet, family: Transition | undefined, x: number, top: number): number {
  let y = top;
  for (const [index, member] of (family ? unfoldFew(family) : []).entries()) {
    if (index > 0) {
      addChannel(sheet);
      y = sheet.bottom + 13;
    }
    addTransition(sheet, member, x, y);
  }
  return y;
}

function addTransition(sheet: Sheet, transition: Transition, x: number, y: number): void {
  const isWide = transition.use === 'vote' || transition.use === 'count';
  const lines = isWide ? labelNeeds(sheet.net.policy, transition, VOTE_WIDTH - 6) : [transition.kind];
  const text = Math.max(...lines.map((line) => measureText(line, TRANSITION_TEXT)));
  const width = isWide ? Math.min(VOTE_WIDTH, Math.max(56, text + 16)) : transition.use === 'expire' ? 36 : 28;
  const height = 20 + (lines.length - 1) * TRANSITION_LINE;
  const id = transitionId(transition.name);
  sheet.figures.push({ id, transition, lines, x: x - width / 2, y: y - 10, width, height });
  sheet.bottom = y - 10 + height;
  const sources = [...listSources(sheet.net, transition)];
  const pitch = isWide ? Math.min(44, width / sources.length) : Math.min(9, 22 / sources.length);
  for (const [index, [source, weight]] of sources.entries()) {
    sheet.ends.push({
      source,
      weight,
      to: id,
      read: typeof source === 'number' || !transition.resets,
      statement: transition.statement,
      x: x + (index - (sources.length - 1) / 2) * pitch,
      y: sheet.bottom,
    });
  }
}

/** Gives the waiting arrows a way in, along a channel across the card with a track for each source. */
function addChannel(sheet: Sheet): void {
  const ends = sheet.ends.splice(0);
  const sources = [...new Set(ends.map((end) => end.source))];
  const pitch = Math.min(5, 40 / sources.length);
  // Room for the heads of the arrows, and for a weight beside one.
  const top = Math.max(sheet.bottom + 4, ...ends.map(({ y, weight = 1 }) => y + (weight > 1 ? 18 : 13)));
  for (const { source, ...end } of ends) {
    const entry = top + sources.indexOf(source) * pitch;
    if (typeof source === 'number') sheet.ports.push({ ...end, source, entry });
    else sheet.feeds.push({ ...end, from: placeId(source), entry });
  }
  sheet.bottom = sources.length > 0 ? top + (sources.length - 1) * pitch + 3 : top;
}

/** What the transition needs from outside its lane, with the weights. A request's own `b` is drawn in the card. */
function listSources({ policy }: Net, transition: Transition): Map<End['source'], number> {
  const { verb, requester, role } = getStatement(policy, transition.statement);
  const isRequest = transition.use === 'request';
  const sources = new Map<End['source'], number>(isRequest ? [[requester, 1]] : []);
  for (const { party, place = '', weight } of listTerms(transition)) {
    const source = party ?? place;
    sources.set(source, Math.max(weight, sources.get(source) ?? 1));
  }
  sources.delete(SELF);
  if (isRequest && RUNS_BACK[verb]) sources.delete(role);
  return sources;
}
