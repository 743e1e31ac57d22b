import type { Bounds, BpmnDiagram, BpmnElement } from 'bpmn-moddle';
import { nameKey } from '../language/name.ts';
import { cleanName } from './clean-name.ts';
import type { Mention } from './model.ts';
import type { NormalXml } from './normalize-xml.ts';

/** Where each element is drawn, on each diagram that shows it. */
export type Shapes = ReadonlyMap<BpmnElement, ReadonlyMap<BpmnDiagram, Bounds>>;

export interface Lane {
  readonly element: BpmnElement;
  readonly mention: Mention;
  readonly named: boolean;
  readonly nodes: ReadonlySet<BpmnElement>;
  readonly children: readonly Lane[];
}

export function indexShapes(diagrams: readonly BpmnDiagram[]): Shapes {
  const shapes = new Map<BpmnElement, Map<BpmnDiagram, Bounds>>();
  for (const diagram of diagrams) {
    for (const { bpmnElement, bounds } of diagram.plane?.planeElement ?? []) {
      if (bpmnElement && bounds) shapes.set(bpmnElement, (shapes.get(bpmnElement) ?? new Map()).set(diagram, bounds));
    }
  }
  return shapes;
}

/** The lanes of a process or sub-process, as a tree. `around` is the pool or lane that holds them. */
export function readLanes(
  laneSets: readonly BpmnElement[],
  around: Mention | undefined,
  outerKey: string,
  sources: NormalXml['sources'],
): Lane[] {
  const seen = new Map<string, number>();
  return laneSets
    .flatMap((laneSet) => laneSet.lanes ?? [])
    .map((element) => {
      const name = cleanName(element.name) || cleanName(element.partitionElementRef?.name);
      const repeats = seen.get(nameKey(name)) ?? 0;
      seen.set(nameKey(name), repeats + 1);
      // A pool's one lane often repeats its name, and is then the same party.
      const sameParty = around && repeats === 0 && nameKey(around.name) === nameKey(name);
      const key = keyLane(outerKey, name, repeats);
      const own: Mention = {
        name: name || 'Unnamed lane',
        source: 'lane',
        key,
        within: around?.name,
        multi: around?.multi,
        element: element.id,
        at: sources.get(element.id)?.at,
      };
      const mention: Mention = sameParty ? { ...around, source: 'lane' } : own;
      const children = readLanes(
        element.childLaneSet ? [element.childLaneSet] : [],
        name ? mention : around,
        key,
        sources,
      );
      return { element, mention, named: name !== '', nodes: new Set(element.flowNodeRef), children };
    });
}

/** The key of a lane that has `repeats` namesakes before it. It begins with the key of what holds the lane. */
export function keyLane(outerKey: string, name: string, repeats = 0): string {
  return `${outerKey}\n${nameKey(name)}\t${repeats}`;
}

export function flattenLanes(lanes: readonly Lane[]): Lane[] {
  return lanes.flatMap((lane) => [lane, ...flattenLanes(lane.children)]);
}

/** The lanes that a node is in, innermost first. A lane that lists the node wins over one that is drawn around it. */
export function findLanes(lanes: readonly Lane[], node: BpmnElement, shapes: Shapes): Lane[] {
  const lists = (lane: Lane): boolean => lane.nodes.has(node) || lane.children.some(lists);
  const surrounds = (lane: Lane): boolean =>
    (lane.nodes.size === 0 && isDrawnInside(node, lane.element, shapes)) || lane.children.some(surrounds);
  const lane = lanes.find(lists) ?? lanes.find(surrounds);
  return lane ? [...findLanes(lane.children, node, shapes), lane] : [];
}

/** By its centre, since a shape may overlap the line between two lanes. */
function isDrawnInside(node: BpmnElement, lane: BpmnElement, shapes: Shapes): boolean {
  for (const [diagram, inner] of shapes.get(node) ?? []) {
    const outer = shapes.get(lane)?.get(diagram);
    if (!outer) continue;
    const x = inner.x + inner.width / 2 - outer.x;
    const y = inner.y + inner.height / 2 - outer.y;
    if (x >= 0 && x < outer.width && y >= 0 && y < outer.height) return true;
  }
  return false;
}
