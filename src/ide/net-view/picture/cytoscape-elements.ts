import type { ElementDefinition, StylesheetJson } from 'cytoscape';
import { centreOf, type Point } from '../layout/drawing.ts';
import { type Arrow, CORNER_RADIUS, type Label, type Scene, type Shape } from './scene.ts';

const SHAPES = { box: 'round-rectangle', disc: 'ellipse', play: 'polygon' } as const;
// Cytoscape says on which side of its node a label goes, not where the text is anchored.
const SIDES = { start: 'right', middle: 'center', end: 'left' } as const;

/** Every element carries its own looks as data, and this only maps them. */
export function createStylesheet(font: string): StylesheetJson {
  const mapped = (properties: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(properties).map(([property, key]) => [property, `data(${key})`]));
  const sheet: Record<string, Record<string, unknown>> = {
    core: { 'active-bg-opacity': 0 },
    'node, edge': {
      'z-index-compare': 'manual',
      'overlay-opacity': 0,
      events: 'no',
      ...mapped({ 'z-index': 'layer' }),
    },
    '.shape': {
      'shape-polygon-points': [-1, -1, 1, 0, -1, 1],
      'border-dash-pattern': [3.5, 2.5],
      ...mapped({
        shape: 'shape',
        width: 'width',
        height: 'height',
        'corner-radius': 'radius',
        'background-color': 'fill',
      }),
      ...mapped({
        'border-color': 'stroke',
        'border-width': 'strokeWidth',
        'border-style': 'strokeStyle',
        events: 'events',
      }),
    },
    '.label': {
      width: 1,
      height: 1,
      'background-opacity': 0,
      'font-family': font.replaceAll('"', ''),
      'text-valign': 'center',
      ...mapped({
        label: 'text',
        color: 'colour',
        'font-size': 'size',
        'font-weight': 'weight',
        'text-halign': 'side',
      }),
    },
    edge: {
      'curve-style': 'straight',
      'target-arrow-shape': 'triangle',
      ...mapped({ width: 'width', 'arrow-scale': 'headScale', 'source-arrow-shape': 'tail' }),
      ...mapped({ 'line-color': 'colour', 'source-arrow-color': 'colour', 'target-arrow-color': 'colour' }),
      ...mapped({
        'source-endpoint': 'start',
        'target-endpoint': 'end',
        'line-style': 'style',
        'line-dash-pattern': 'dashes',
      }),
    },
    'edge[?bent]': {
      'curve-style': 'round-segments',
      'edge-distances': 'endpoints',
      'segment-radii': CORNER_RADIUS,
      ...mapped({ 'segment-weights': 'weights', 'segment-distances': 'distances' }),
    },
  };
  // Cytoscape's types know neither all of these properties nor that each takes a mapping.
  return Object.entries(sheet).map(([selector, style]) => ({ selector, style })) as StylesheetJson;
}

/** The scene as Cytoscape's elements, nodes first. */
export function listElements({ items }: Scene): ElementDefinition[] {
  const centres = new Map<string, Point>();
  const nodes = items.flatMap((item) => {
    if (item.type === 'arrow') return [];
    const position = item.type === 'label' ? { x: item.x, y: item.y } : centreOf(item);
    centres.set(item.id, position);
    const data = { id: item.id, layer: item.layer * 2, ...(item.type === 'label' ? labelData(item) : shapeData(item)) };
    return [{ classes: item.type === 'label' ? 'label' : 'shape', position, data }];
  });
  const edges = items.flatMap((item) => (item.type === 'arrow' ? [{ data: arrowData(item, centres) }] : []));
  return [...nodes, ...edges];
}

function labelData({ text, colour, size, weight = 400, align }: Label): object {
  return { text, colour, size, weight, side: SIDES[align] };
}

function shapeData({
  type,
  width,
  height,
  radius = 0,
  fill,
  stroke,
  strokeWidth = 1,
  dashed,
  title = '',
}: Shape): object {
  return {
    shape: SHAPES[type],
    width,
    height,
    radius,
    fill,
    stroke: stroke ?? fill,
    strokeWidth: stroke ? strokeWidth : 0,
    strokeStyle: dashed ? 'dashed' : 'solid',
    title,
    events: title ? 'yes' : 'no',
  };
}

/** Cytoscape takes a bend as a share of the way between the ends, and a distance from that line. */
function arrowData(arrow: Arrow, centres: ReadonlyMap<string, Point>): ElementDefinition['data'] {
  const { id, layer, from, to, points, colour, width, dashes, twoHeads } = arrow;
  const [start = { x: 0, y: 0 }, ...bends] = points;
  const end = bends.pop() ?? start;
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const length = Math.hypot(dx, dy);
  const offset = (point: Point, centre: Point = point): string =>
    `${(point.x - centre.x).toFixed(2)}px ${(point.y - centre.y).toFixed(2)}px`;
  return {
    id,
    layer: layer * 2,
    source: from,
    target: to,
    start: offset(start, centres.get(from)),
    end: offset(end, centres.get(to)),
    bent: bends.length > 0,
    weights: bends.map(({ x, y }) => ((x - start.x) * dx + (y - start.y) * dy) / length ** 2),
    distances: bends.map(({ x, y }) => ((y - start.y) * dx - (x - start.x) * dy) / length),
    colour,
    width,
    headScale: 0.72,
    tail: twoHeads ? 'triangle' : 'none',
    style: dashes ? 'dashed' : 'solid',
    dashes: dashes ?? [1, 0],
  };
}
