import { describe, expect, test } from 'vitest';
import { flattenNet } from '../../../net/flatten-net.ts';
import { weigh } from '../../../net/net.ts';
import { randomCountingPolicy } from '../../../net/testing/random-counting-policy.ts';
import { readNet } from '../../../net/testing/sample-nets.ts';
import { randomPolicy, SHAPES } from '../../../verifier/testing/random-policy.ts';
import { type Box, type Drawing, type Point, placeId, transitionId } from './drawing.ts';
import { measureText } from './fit-text.ts';
import { type LayoutRequest, layOut } from './lay-out.ts';

function draw(text: string, more?: Partial<LayoutRequest>) {
  const { policy } = readNet(text);
  return layOut({ policy, picture: 'net', viewport: { width: 790, height: 520 }, open: [], mustShow: [], ...more });
}

function overlap(a: Box, b: Box) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function listOverlaps(boxes: readonly Box[]) {
  return boxes.filter((a, index) => boxes.slice(index + 1).some((b) => overlap(a, b)));
}

function span(a: Point, b: Point): Box {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

const placesOf = ({ cards }: Drawing) => cards.map(({ x, y }) => [x, y]);
const chain = (count: number, more = '') =>
  `R1 is case-creator;${Array.from({ length: count - 1 }, (_, index) => `R${index + 1} nominates R${index + 2}${more};`).join('')}`;

describe('on random policies', () => {
  const texts = Array.from({ length: 150 }, (_, seed) =>
    seed % 2 ? randomCountingPolicy(seed) : randomPolicy(seed, seed % 3 ? SHAPES.ordinary : SHAPES.multiInstance),
  );

  test('every node and arc of the net is drawn, and no other', () => {
    let compared = 0;
    for (const text of texts) {
      const { cards, links } = draw(text);
      const figures = cards.flatMap((card) => card.figures);
      // A stacked transition stands for many.
      if (figures.some((figure) => 'transition' in figure && figure.transition.choice)) continue;
      const net = readNet(text);
      const transitions = flattenNet(net);
      const ids = [
        ...net.places.map(({ name }) => placeId(name)),
        ...transitions.map(({ name }) => transitionId(name)),
      ];
      const arcs = transitions.flatMap((each) => [
        ...each.consumes.map((place) => `${placeId(place)} > ${transitionId(each.name)} ${weigh(each, place)}`),
        ...each.produces.map((place) => `${transitionId(each.name)} > ${placeId(place)} 1`),
        ...each.reads.map((place) => `${placeId(place)} <> ${transitionId(each.name)} ${weigh(each, place)}`),
      ]);
      const drawn = [...cards.flatMap((card) => card.arcs), ...links].map(
        ({ from, to, read, weight = 1 }) => `${from} ${read ? '<>' : '>'} ${to} ${weight}`,
      );
      expect(figures.map(({ id }) => id).sort(), text).toEqual(ids.sort());
      expect(drawn.sort(), text).toEqual(arcs.sort());
      compared++;
    }
    expect(compared).toBeGreaterThan(100);
  });

  test('within a card, no level or upright line crosses a node or a note', () => {
    for (const text of texts) {
      for (const { figures, notes, arcs } of draw(text).cards) {
        const words = notes.map((note) => ({
          ...note,
          y: note.y - 5,
          width: measureText(note.text, note.size),
          height: 10,
        }));
        const crossed = arcs.flatMap(({ from, to, points }) => {
          const stretches = points.slice(1).map((point, index) => span(points[index] ?? point, point));
          const boxes = [...figures.filter(({ id }) => id !== from && id !== to), ...words];
          return boxes.filter((box) => stretches.some((each) => each.width * each.height === 0 && overlap(each, box)));
        });
        expect([...crossed, ...listOverlaps([...figures, ...words])], text).toEqual([]);
      }
    }
  });

  test.each(['net', 'roles'] as const)(
    'in the %s picture nothing overlaps, and no line between roles crosses a node',
    (picture) => {
      for (const text of texts) {
        const { cards, links } = draw(text, { picture });
        const figures = cards.flatMap((card) =>
          card.figures.map((each) => ({ ...each, x: each.x + card.x, y: each.y + card.y })),
        );
        expect([...listOverlaps(cards), ...listOverlaps(figures)], text).toEqual([]);
        const stretches = links.flatMap(({ points }) =>
          points.slice(1).map((point, index) => span(points[index] ?? point, point)),
        );
        const crossed = (picture === 'net' ? figures : cards).filter((box) =>
          stretches.some((each) => overlap(each, box)),
        );
        expect(crossed, text).toEqual([]);
      }
    },
  );
});

test("a scope's box holds its roles and no others", () => {
  const { scopes, cards } = draw('A is case-creator; Under S, A nominates B; A nominates C; Under S, A nominates D;');
  expect(
    scopes.map((scope) => [...scope.title, cards.filter((card) => overlap(scope, card)).map(({ role }) => role)]),
  ).toEqual([['S', [2, 4]]]);
});

test('renaming a role, or adding one at the end, moves no other', () => {
  const text = chain(8, ' endorsed-by R1');
  const before = draw(text);
  expect(before.cuts).toHaveLength(1);
  for (const edited of [
    text.replaceAll('R5', 'R5x'),
    `${text} R8 nominates R9;`,
    `${text} R8 nominates R9; R8 nominates R10;`,
  ]) {
    expect(placesOf(draw(edited, { cuts: before.cuts })).slice(0, 8), edited).toEqual(placesOf(before));
  }
});

test('255 roles are collapsed, but for those that are opened', () => {
  const { cards, links, thinned } = draw(chain(255), { open: [100] });
  expect(cards.filter(({ form }) => form !== 'collapsed').map(({ role }) => role)).toEqual([100]);
  expect([cards.length, links.length, thinned, listOverlaps(cards)]).toEqual([255, 254, false, []]);
});

test("of too many arrows, only an open role's are kept, and the drawing says so", () => {
  const { links, thinned } = draw(chain(255, ' endorsed-by R1'), { open: [100] });
  expect(thinned).toBe(true);
  expect(links.map(({ source }) => source).sort()).toEqual([1, 100, 99]);
});

test('a role with too many statements draws those asked for, and counts the rest', () => {
  const text = chain(12) + Array.from({ length: 12 }, (_, index) => `R${index + 1} nominates X;`).join('');
  const card = draw(text, { mustShow: [22] }).cards.at(-1);
  expect(card?.figures.map(({ id }) => id)).toContain(transitionId('nm_X/R12'));
  expect(card?.notes.at(-1)?.text).toBe('4 more in the Text view');
});
