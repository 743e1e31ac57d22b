import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { markStart } from '../../../net/mark-case.ts';
import { AWKWARD, AWKWARD_NAMES, readNet } from '../../../net/testing/sample-nets.ts';
import { layOut } from '../layout/lay-out.ts';
import { snapGame } from '../snapshot.ts';
import { paintScene } from './paint-scene.ts';
import type { Palette } from './palette.ts';
import { writeSvg } from './write-svg.ts';

const palette = new Proxy({} as Palette, { get: (_, name) => (name === 'lines' ? ['#123456'] : '#654321') });

test.each(['net', 'roles'] as const)('the %s picture keeps any name as text', (picture) => {
  const net = readNet(AWKWARD);
  const drawing = layOut({
    policy: net.policy,
    picture,
    viewport: { width: 800, height: 600 },
    open: [],
    mustShow: [],
  });
  const scene = paintScene(drawing, snapGame(net, markStart(net)), palette);
  const svg = writeSvg(scene);
  const tags = new Set<string>();
  const texts: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => tags.add(name));
  parser.on('text', (text) => texts.push(text));
  parser.write(svg).close();

  expect([...tags].sort()).toEqual(['circle', 'path', 'polygon', 'rect', 'svg', 'text', 'title']);
  expect(texts).toEqual(expect.arrayContaining([...AWKWARD_NAMES]));
  expect(svg).not.toMatch(/NaN|undefined/);
  expect(new Set(scene.items.map(({ id }) => id)).size).toBe(scene.items.length);
});
