import { escapeXml } from './escape-xml.ts';
import { flattenNet } from './flatten-net.ts';
import { markStart } from './mark-case.ts';
import type { Net, PlaceKind, TransitionKind } from './net.ts';

const PLACE_COLUMNS: Record<PlaceKind, number> = {
  u: 0,
  disj: 2,
  reex: 2,
  n: 3,
  r: 3,
  idle: 3,
  eex: 4,
  rdisj: 4,
  b: 6,
};
const TRANSITION_COLUMNS: Record<TransitionKind, number> = { nm: 1, er: 1, eex: 3, reex: 3, en: 5, rl: 5 };

/** The net as a PNML 2009 place/transition net, at the start of a case. A read arc is an arc each way. */
export function writePnml(net: Net): string {
  const { placeIds, transitions } = flattenNet(net);
  const start = markStart(net);
  const nodes = [
    ...net.places.map(({ name, role, kind }) => ({
      tag: 'place',
      id: placeIds.get(name),
      name,
      role,
      column: PLACE_COLUMNS[kind],
      more: start.has(name) ? '<initialMarking><text>1</text></initialMarking>' : '',
    })),
    ...transitions.map(({ id, name, role, kind }) => ({
      tag: 'transition',
      id,
      name,
      role,
      column: TRANSITION_COLUMNS[kind],
      more: '',
    })),
  ].sort((a, b) => a.role - b.role);

  // Editors heap up nodes that have no position, so each role gets a band of rows.
  let nextRows: number[] = [];
  let top = 0;
  const lines = nodes.map(({ tag, id, name, role, column, more }, index) => {
    if (nodes[index - 1]?.role !== role) {
      top = Math.max(0, ...nextRows);
      nextRows = Array<number>(7).fill(top);
    }
    const row = nextRows[column] ?? top;
    nextRows[column] = row + 1;
    const graphics = `<graphics><position x="${80 + column * 160}" y="${60 + row * 80}"/></graphics>`;
    return `<${tag} id="${id}"><name><text>${escapeXml(name)}</text></name>${graphics}${more}</${tag}>`;
  });

  let arcs = 0;
  const addArc = (source?: string, target?: string): void => {
    lines.push(`<arc id="a${++arcs}" source="${source}" target="${target}"/>`);
  };
  for (const { id, consumes, produces, reads } of transitions) {
    for (const place of [...consumes, ...reads]) addArc(placeIds.get(place), id);
    for (const place of [...produces, ...reads]) addArc(id, placeIds.get(place));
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
