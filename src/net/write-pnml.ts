import { getStatement } from '../language/policy.ts';
import { escapeXml } from './escape-xml.ts';
import { numberPlaces } from './flatten-net.ts';
import { listRemarks, remarkOn } from './list-remarks.ts';
import { type Net, type PlaceUse, RUNS_BACK, type TransitionUse, weigh } from './net.ts';
import { removeResets } from './remove-resets.ts';

/** Each node's column, as in a nomination. Those of another request mirror them. */
const PLACE_COLUMNS: Record<PlaceUse, number> = {
  unbound: 0,
  open: 2,
  operand: 2,
  pending: 3,
  idle: 3,
  endorsed: 4,
  threshold: 4,
  bound: 6,
};
const TRANSITION_COLUMNS: Record<TransitionUse, number> = { request: 1, expire: 1, vote: 3, count: 3, settle: 5 };
const LAST_COLUMN = 6;

/** The net as a PNML 2009 place/transition net, at the start of a case. A read arc is an arc each way. */
export function writePnml(net: Net): string {
  const { policy } = net;
  const { places, transitions, start } = removeResets(net);
  const placeIds = numberPlaces(places);
  const orient = (column: number, statement: number | undefined): number =>
    statement !== undefined && RUNS_BACK[getStatement(policy, statement).verb] ? LAST_COLUMN - column : column;
  const nodes = [
    ...places.map((place) => ({
      tag: 'place',
      id: placeIds.get(place.name),
      name: place.name,
      role: place.role,
      column: place.use === 'reset' ? 0 : orient(PLACE_COLUMNS[place.use], place.statement),
      more:
        (start.has(place.name) ? `<initialMarking><text>${start.get(place.name)}</text></initialMarking>` : '') +
        writeRemarks(place.use === 'bound' ? listRemarks(policy, place.role).map(({ text }) => text) : []),
    })),
    ...transitions.map((transition, index) => ({
      tag: 'transition',
      id: `t${index + 1}`,
      name: transition.name,
      role: transition.role,
      column: transition.use === 'reset' ? 1 : orient(TRANSITION_COLUMNS[transition.use], transition.statement),
      more: writeRemarks(transition.use === 'reset' ? [] : remarkOn(policy, transition)),
    })),
  ].sort((a, b) => a.role - b.role);

  // Editors heap up nodes that have no position, so each role gets a band of rows.
  let nextRows: number[] = [];
  let top = 0;
  const lines = nodes.map(({ tag, id, name, role, column, more }, index) => {
    if (nodes[index - 1]?.role !== role) {
      top = Math.max(0, ...nextRows);
      nextRows = Array<number>(LAST_COLUMN + 1).fill(top);
    }
    const row = nextRows[column] ?? top;
    nextRows[column] = row + 1;
    const graphics = `<graphics><position x="${80 + column * 160}" y="${60 + row * 80}"/></graphics>`;
    return `<${tag} id="${id}"><name><text>${escapeXml(name)}</text></name>${graphics}${more}</${tag}>`;
  });

  let arcs = 0;
  const addArc = (source: string | undefined, target: string | undefined, weight: number): void => {
    const end = weight > 1 ? `><inscription><text>${weight}</text></inscription></arc>` : '/>';
    lines.push(`<arc id="a${++arcs}" source="${source}" target="${target}"${end}`);
  };
  for (const [index, transition] of transitions.entries()) {
    const { consumes, produces, reads } = transition;
    const id = `t${index + 1}`;
    for (const place of [...consumes, ...reads]) addArc(placeIds.get(place), id, weigh(transition, place));
    for (const place of [...produces, ...reads]) addArc(id, placeIds.get(place), weigh(transition, place));
  }

  return `<?xml version="1.0" encoding="UTF-8"?>
<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">
  <net id="net" type="http://www.pnml.org/version-2009/grammar/ptnet">
    <name><text>Nomination net</text></name>
    <page id="page">
      ${lines.join('\n      ')}
    </page>
  </net>
</pnml>
`;
}

/** PNML has no notes of its own, and other tools pass over these. */
function writeRemarks(remarks: readonly string[]): string {
  const inside = remarks.map((remark) => `<remark>${escapeXml(remark)}</remark>`).join('');
  return inside && `<toolspecific tool="Rolebind" version="1">${inside}</toolspecific>`;
}
