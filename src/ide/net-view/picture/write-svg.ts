import { escapeXml } from '../../../net/escape-xml.ts';
import { centreOf, type Point } from '../layout/drawing.ts';
import { type Arrow, CORNER_RADIUS, type Item, type Scene, type Shape } from './scene.ts';

const HEAD = 6;

export function writeSvg({ width, height, font, items }: Scene): string {
  const body = items.toSorted((a, b) => a.layer - b.layer).map(writeItem);
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': font,
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('svg', root, `\n${body.join('\n')}\n`)}\n`;
}

function writeItem(item: Item): string {
  if (item.type === 'arrow') return writeArrow(item);
  if (item.type !== 'label') return writeShape(item);
  const { x, y, size, colour, weight, align, text } = item;
  // Not every editor knows `dominant-baseline`, so the baseline is worked out.
  const place = { x, y: y + size * 0.35, 'text-anchor': align };
  return tag('text', { ...place, 'font-size': size, 'font-weight': weight, fill: colour }, escapeXml(text));
}

function writeShape(shape: Shape): string {
  const { type, x, y, width, height, radius, fill, stroke, strokeWidth, dashed, title } = shape;
  const centre = centreOf(shape);
  const paint = { fill, stroke, 'stroke-width': strokeWidth, 'stroke-dasharray': dashed ? '3.5 2.5' : undefined };
  const inside = title && tag('title', {}, escapeXml(title));
  if (type === 'disc') return tag('circle', { cx: centre.x, cy: centre.y, r: width / 2, ...paint }, inside);
  if (type === 'box') return tag('rect', { x, y, width, height, rx: radius, ...paint }, inside);
  return tag('polygon', {
    points: list([
      { x, y },
      { x: x + width, y: centre.y },
      { x, y: y + height },
    ]),
    fill,
  });
}

function writeArrow({ points, colour, width, dashes, twoHeads }: Arrow): string {
  const heads: string[] = [];
  const path = points.map((point, index) => {
    const before = points[index - 1];
    const after = points[index + 1];
    if (before && after) {
      const radius = Math.min(CORNER_RADIUS, distance(point, before) / 2, distance(point, after) / 2);
      return `L${list([towards(point, before, radius)])} Q${list([point, towards(point, after, radius)])}`;
    }
    if (after && !twoHeads) return `M${list([point])}`;
    const base = towards(point, before ?? after ?? point, HEAD);
    const across = { x: (base.y - point.y) / 2, y: (point.x - base.x) / 2 };
    const corners = [1, -1].map((side) => ({ x: base.x + side * across.x, y: base.y + side * across.y }));
    heads.push(tag('polygon', { points: list([point, ...corners]), fill: colour }));
    return `${before ? 'L' : 'M'}${list([base])}`;
  });
  const line = {
    d: path.join(' '),
    fill: 'none',
    stroke: colour,
    'stroke-width': width,
    'stroke-dasharray': dashes?.join(' '),
  };
  return tag('path', line) + heads.join('');
}

function distance(a: Point, b: Point): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

function towards(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

function round(value: number): number {
  return Math.round(value * 100) / 100;
}

function list(points: readonly Point[]): string {
  return points.map(({ x, y }) => `${round(x)},${round(y)}`).join(' ');
}

function tag(name: string, attributes: Record<string, string | number | undefined>, inside?: string): string {
  const written = Object.entries(attributes)
    .flatMap(([key, value]) =>
      value === undefined ? [] : ` ${key}="${typeof value === 'number' ? round(value) : escapeXml(value)}"`,
    )
    .join('');
  return inside ? `<${name}${written}>${inside}</${name}>` : `<${name}${written}/>`;
}
