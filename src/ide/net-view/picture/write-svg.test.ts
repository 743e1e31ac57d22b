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

test.each(['net', 'roles'] as const)('the %s picture of 60 roles has every name whole', (picture) => {
  const names = Array.from(
    { length: 59 },
    (_, index) =>
      `${index % 2 ? 'Regional Manager of the Northern Division ' : 'RegionalManagerOfTheSouthernDivision'}${index}`,
  );
  const scope = 'The procurement of goods and services for all the regions and their divisions';
  const [first, second, third] = names.map((name) => JSON.stringify(name));
  const net = readNet(`A is case-creator; ${names.map((name) => `Under "${scope}", A nominates "${name}";`).join('')}
    ${first} releases A not in ${second} endorsed-by ${third} and ${first};`);
  const drawing = layOut({
    policy: net.policy,
    picture,
    viewport: { width: 800, height: 600 },
    open: [1, 2],
    mustShow: [],
  });
  const { items } = paintScene(drawing, snapGame(net, markStart(net)), palette);
  const squeeze = (text: string) => text.replace(/\s/g, '');
  const words = squeeze(items.flatMap((item) => (item.type === 'label' ? item.text : [])).join(''));
  expect([scope, ...names].filter((name) => !words.includes(squeeze(name)))).toEqual([]);
  expect(words.split(squeeze(names[2] ?? '')).length).toBeGreaterThan(2);
  expect(words).not.toContain('…');
});
