import { describe, expect, test } from 'vitest';
import { isTaking } from '../focus/favour.ts';
import { Focus } from '../focus/focus.ts';
import { Outside } from '../focus/outside.ts';
import { advanceAll, holdersOf, startHoldings } from '../holdings.ts';
import { Meter } from '../meter.ts';
import { indexRules } from '../rules.ts';
import { judgeByOutlines } from '../sketch/judge-by-outlines.ts';
import { listFoci } from '../sketch/list-foci.ts';
import { COMPARED_SHAPES } from '../testing/compare-with-plain.ts';
import { randomPolicy } from '../testing/random-policy.ts';
import { readValid } from '../testing/read-valid.ts';
import { tangledGroup } from '../testing/tangled-group.ts';
import { verifyPolicy } from '../verify-policy.ts';
import { Favours } from './favours.ts';
import { findBar, NO_BAR } from './find-bar.ts';
import { huntBehindBars } from './hunt-behind-bars.ts';
import { judgeFavour } from './judge-favour.ts';
import { setMarkedScene } from './mark.ts';

/** Every role is one letter. */
function read(statements) {
  const rules = indexRules(readValid(`A is case-creator; ${statements}`));
  const find = (names) => [...names].map((name) => rules.policy.roles.find((role) => role.name === name).id);
  return { rules, find };
}

function ask(rules, safe, roles, role, favours, meter) {
  const enough = (granted) => {
    const focus = new Focus(rules, roles, startHoldings(rules), { safe, favours: granted });
    return judgeByOutlines({ focus, outside: new Outside(focus), meter, detail: 0 }, role, false) === 'safe';
  };
  return enough([]) ? { favours: [] } : favours.ask(roles, enough, meter);
}

describe('what can be done with Y', () => {
  test.each([
    ['A nominates Y', 'barred barred barred barred'],
    ['A nominates Y; A releases Y', 'proved proved proved proved'],
    ['A nominates Y; Y is multi-instance', 'proved proved barred barred'],
    ['A nominates Y not in A; A releases Y', 'barred proved proved proved'],
    ['A nominates Y in A; A releases Y', 'barred barred barred proved'],
    ['A nominates Y; A releases Y not in A', 'barred barred barred barred'],
    ['A nominates B; B is multi-instance; A nominates Y in B; A releases Y', 'proved proved proved proved'],
    ['A nominates B; B is multi-instance; A nominates Y not in B; Y is multi-instance', 'barred proved barred barred'],
  ])('%s', (statements, answers) => {
    const { rules, find } = read(statements);
    const answer = (kind) => {
      const favour = { kind, role: find('Y')[0], touched: rules.roles };
      const scene = setMarkedScene(rules, favour, { safe: new Set(rules.roles) }, new Meter(10_000));
      const found = [
        judgeFavour(scene, favour, false) === 'safe' && 'proved',
        findBar(rules, favour, NO_BAR, scene.meter) && 'barred',
      ];
      return found.filter(Boolean).join('+') || 'neither';
    };
    expect(['give', 'welcome', 'take', 'lift'].map(answer).join(' ')).toBe(answers);
  });
});

test('a favour is not barred for want of an outside role that a new actor could be given', () => {
  const { rules, find } = read('A nominates B; B is multi-instance; A nominates Y in B; A releases Y');
  const favour = { kind: 'welcome', role: find('Y')[0], touched: find('Y') };
  const scene = setMarkedScene(rules, favour, { safe: new Set(rules.roles) }, new Meter(10_000));
  expect(judgeFavour(scene, favour, false)).toBe('doubtful');
  expect(findBar(rules, favour, NO_BAR, scene.meter)).toBeUndefined();
});

test('a new actor may have picked up any role that a favour touches', () => {
  const { rules, find } = read('A nominates W; A nominates Y in W; A nominates X in Y; A releases X not in W');
  const favours = [{ kind: 'welcome', role: find('Y')[0], touched: find('WY') }];
  const focus = new Focus(rules, find('X'), startHoldings(rules), { favours });
  const [nomination] = focus.movesOf(focus.blank(focus.circles[0], true));
  const [release] = focus.movesOf(focus.after(nomination));
  expect([nomination.guessed, release.guessed]).toEqual([false, true]);
});

describe('a focus of B, X and Z', () => {
  test.each([
    ['Y is brought to X', 'A nominates Y; A releases Y; A nominates X; A nominates Z in X and Y', true],
    [
      'Y is taken from X',
      'A nominates Y; A releases Y; A nominates X; A releases X not in Y; A nominates Z in X and B',
      true,
    ],
    [
      'Y is lifted from X',
      'A nominates Y in A; A releases Y; A nominates X; A releases X not in Y; A nominates Z in X and B',
      true,
    ],
    [
      'Y, once lifted, cannot act',
      'A nominates Y in A; A releases Y; A nominates X; Y releases X not in Y; A nominates Z in X and B',
      false,
    ],
    ['Y stays with X', 'A nominates Y; A nominates X; A releases X not in Y; A nominates Z in X and B', false],
    ['Y cannot be moved', 'A nominates Y; A nominates X; A nominates Z in X and Y', false],
    ['only a new actor gets Y', 'A nominates Y not in X; A releases Y; A nominates X; A nominates Z in X and Y', false],
    [
      'giving one role takes the other',
      'A nominates Y; A releases Y; A nominates W not in Y; A releases W; A nominates X; A nominates Z in X and Y and W',
      false,
    ],
  ])('%s', (_, statements, proved) => {
    const { rules, find } = read(`A nominates B; ${statements}`);
    const safe = new Set(rules.roles.filter((role) => role !== find('Z')[0]));
    const favours = new Favours(rules, safe);
    expect(ask(rules, safe, find('BXZ'), find('Z')[0], favours, new Meter(10_000)).favours !== undefined).toBe(proved);
  });

  test('a bar to the favour that it needs leads to the deadlock', () => {
    const { rules, find } = read('A nominates Y; A nominates X; A nominates Z in X and Y');
    const [x, y, z] = find('XYZ');
    const safe = new Set(find('AXY'));
    const favours = new Favours(rules, safe);
    const meter = new Meter(10_000);
    const { bars } = ask(rules, safe, [x, z], z, favours, meter);
    const { operations } = huntBehindBars(rules, bars, [x, z], 1, meter);
    const end = advanceAll(rules, startHoldings(rules), operations);
    expect(new Set([...holdersOf(end, x), ...holdersOf(end, y)]).size).toBe(2);
  });
});

const SHAPE = { ...COMPARED_SHAPES['dense in releases'], roles: [4, 5], multi: 0.25, forward: 0.04 };

test('favours prove no policy that can deadlock', () => {
  let inconsistent = 0;
  for (let seed = 0; seed < 80; seed++) {
    const text = randomPolicy(seed, SHAPE);
    const rules = indexRules(readValid(text));
    const { kind, completable } = verifyPolicy(rules.policy, { maxStates: 2000 });
    if (kind !== 'inconsistent' || !completable) continue;
    inconsistent++;
    const safe = new Set();
    const favours = new Favours(rules, safe);
    const meter = new Meter(10_000);
    for (const role of [...rules.roles, ...rules.roles]) {
      const isProved = (roles) => meter.attempt(() => ask(rules, safe, roles, role, favours, meter))?.favours;
      if (!safe.has(role) && listFoci(rules, role).slice(0, 3).flat().some(isProved)) safe.add(role);
    }
    expect(safe.size, text).toBeLessThan(rules.roles.length);
  }
  expect(inconsistent).toBeGreaterThan(10);
});

test('a favour that is proved on a few roles has no bar among them all', () => {
  let proved = 0;
  for (let seed = 0; seed < 30; seed++) {
    for (const kind of ['give', 'welcome', 'take', 'lift']) {
      const text = `${randomPolicy(seed, SHAPE)} self nominates Z ${isTaking(kind) ? 'not in' : 'in'} R${2 + (seed % 3)}`;
      const rules = indexRules(readValid(text));
      const asker = rules.policy.roles.find(({ name }) => name === 'Z').id;
      const others = rules.roles.filter((role) => role !== asker);
      if (verifyPolicy(rules.policy, { maxStates: 2000 }).kind !== 'consistent') continue;
      const meter = new Meter(3000);
      const enough = (favours) => favours.some((favour) => favour.kind === kind);
      const [favour] =
        meter.attempt(() => new Favours(rules, new Set(others)).ask([asker], enough, meter).favours) ?? [];
      if (!favour) continue;
      proved++;
      expect(
        meter.attempt(() => findBar(rules, { ...favour, touched: others }, NO_BAR, meter)),
        text,
      ).toBeUndefined();
    }
  }
  expect(proved).toBeGreaterThan(10);
});

/** Dense groups B, C and D. Each is the statement that nominates its first role, and the seed and `multi` of the rest. */
function readGroups(...groups) {
  const statements = groups.flatMap(([entry, seed, multi], index) => {
    const roles = [1, 2, 3, 4, 5].map((number) => `${'BCD'[index]}${number}`);
    return [entry, ...tangledGroup(seed, multi, roles)];
  });
  return read(statements.join(';'));
}

/** Whether, with this many states more, it is proved that a new actor can be given the role that Z tests. */
function createWelcome({ rules, find }) {
  const asker = find('Z');
  const favours = new Favours(rules, new Set(rules.roles.filter((role) => role !== asker[0])));
  const enough = (granted) => granted.some(({ kind }) => kind === 'welcome');
  return (states) => {
    const meter = new Meter(states);
    return meter.attempt(() => favours.ask(asker, enough, meter))?.favours !== undefined;
  };
}

test('a dear focus does not hide a cheap one after it', () => {
  const welcome = createWelcome(
    readGroups(['A nominates Z in C4; A nominates B1', 8_031_330, 0.2], ['B4 nominates C1 in B4', 8_084_922, 0.7]),
  );
  expect(welcome(40_000)).toBe(true);
});

test('a search for a favour goes on where it was cut short', () => {
  const welcome = createWelcome(
    readGroups(['A nominates Z in C2; A nominates B1', 8_078_318, 0.7], ['B4 nominates C1 in B4', 8_071_274, 0.45]),
  );
  expect(welcome(45_000)).toBe(false);
  expect([1, 2, 3].some(() => welcome(45_000))).toBe(true);
});

test.each([
  [
    'a role can be given to anyone',
    'consistent',
    ['A nominates B1 endorsed-by A', 6_011_485, 0],
    ['B1 nominates C1 in B4', 6_093_050, 0.7],
  ],
  [
    'one favour needs another',
    'consistent',
    ['A nominates B1', 6_008_727, 0],
    ['B3 nominates C1 not in B1', 6_037_637, 0.2],
    ['C5 nominates D1 not in C4', 6_015_248, 0],
  ],
  [
    'a role can be left with one actor',
    'inconsistent',
    ['A nominates B1 endorsed-by A and self', 6_050_350, 0.45],
    ['B5 nominates C1 not in B4', 6_037_637, 0.2],
  ],
  [
    'it takes four actors to raise the bar',
    'inconsistent',
    ['A nominates B1 not in A', 6_014_572, 0],
    ['B1 nominates C1 in B4', 6_093_168, 0.7],
  ],
])('dense groups that a constraint ties are decided: %s', (_, kind, ...groups) => {
  expect(verifyPolicy(readGroups(...groups).rules.policy)).toMatchObject({ kind, completable: true });
});
