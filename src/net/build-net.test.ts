import { expect, test } from 'vitest';
import { writeTokens } from './describe-node.ts';
import { flattenNet } from './flatten-net.ts';
import { weigh } from './net.ts';
import { AWKWARD, readNet, writeBoard } from './testing/sample-nets.ts';

/** The transitions about one role, as `name: takes -> puts [reads]`. */
function listArcs(text: string, role: string) {
  const net = readNet(text);
  return flattenNet(net)
    .filter((each) => net.policy.roles[each.role - 1]?.path === role)
    .map((each) => {
      const list = (places: readonly string[]) =>
        places.map((place) => writeTokens(place, weigh(each, place))).join(' ');
      return `${each.name}: ${list(each.consumes)} -> ${list(each.produces)} [${list(each.reads)}]${each.resets ? ' resets' : ''}`;
    });
}

const ABC = 'A is case-creator; A nominates B; A nominates C;';

test('four roles with one endorsement make 13 places and 7 transitions, as in the paper', () => {
  const net = readNet(`${ABC} C nominates D endorsed-by A and B;`);
  expect(net.places.map(({ name }) => name).join(' ')).toBe('u_A b_A u_B b_B n_B u_C b_C n_C u_D b_D n_D disj_D eex_D');
  expect(flattenNet(net)).toHaveLength(7);
});

test.each([
  ['a plain nomination', 'A nominates D', ['nm_D: u_D -> n_D [b_A]', 'en_D: n_D -> b_D []']],
  [
    'a transition for each conjunction set of the endorsers',
    'A nominates D endorsed-by B and (A or C)',
    [
      'nm_D: u_D -> n_D disj_D [b_A]',
      'eex_D(A∧B): disj_D -> eex_D [b_A b_B]',
      'eex_D(B∧C): disj_D -> eex_D [b_B b_C]',
      'en_D: n_D eex_D -> b_D []',
    ],
  ],
  [
    'no read arc for self',
    'self nominates D endorsed-by self',
    ['nm_D: u_D -> n_D disj_D []', 'eex_D(self): disj_D -> eex_D []', 'en_D: n_D eex_D -> b_D []'],
  ],
  [
    'a request for each conjunction set of `in`',
    'A nominates D in B or A and C',
    ['nm_D(B): u_D -> n_D [b_A b_B]', 'nm_D(A∧C): u_D -> n_D [b_A b_C]', 'en_D: n_D -> b_D []'],
  ],
  ['no arc for `not in`', 'A nominates D not in B', ['nm_D: u_D -> n_D [b_A]', 'en_D: n_D -> b_D []']],
  [
    'a lane for each alternative',
    'A nominates D; B nominates D',
    ['nm_D/A: u_D -> n_D/A [b_A]', 'en_D/A: n_D/A -> b_D []', 'nm_D/B: u_D -> n_D/B [b_B]', 'en_D/B: n_D/B -> b_D []'],
  ],
  ['one transition for a release without endorsers', 'D is case-creator; A releases D', ['rl_D: b_D -> u_D [b_A]']],
  [
    'a role that stays bound, and has no other release, while one is pending',
    'D is case-creator; A releases D endorsed-by B; D releases self',
    [
      'rl_D/A: idle_D -> r_D/A rdisj_D/A [b_A b_D]',
      'reex_D/A(B): rdisj_D/A -> reex_D/A [b_B]',
      'er_D/A: r_D/A reex_D/A b_D -> u_D idle_D []',
      'rl_D/self: b_D -> u_D [idle_D]',
    ],
  ],
  [
    'a way back for a deadline',
    'A nominates D endorsed-by B within 2 days',
    [
      'nm_D: u_D -> n_D disj_D [b_A]',
      'eex_D(B): disj_D -> eex_D [b_B]',
      'en_D: n_D eex_D -> b_D []',
      'exp_D: n_D disj_D -> u_D []',
    ],
  ],
  [
    'a place that collects the operands of a threshold',
    'A nominates D endorsed-by self and 2 of (A, B and C, B or self)',
    [
      'nm_D: u_D -> n_D disj_D [b_A]',
      'cnt_D#1.1(A): ask_D#1.1 -> of_D#1 [disj_D b_A]',
      'cnt_D#1.2(B∧C): ask_D#1.2 -> of_D#1 [disj_D b_B b_C]',
      'cnt_D#1.3(B): ask_D#1.3 -> of_D#1 [disj_D b_B]',
      'cnt_D#1.3(self): ask_D#1.3 -> of_D#1 [disj_D]',
      'eex_D(self∧#1): disj_D of_D#1 ×2 -> eex_D [] resets',
      'en_D: n_D eex_D -> b_D []',
    ],
  ],
  [
    'a weighted read arc for a quorum',
    'B is multi-instance; D is case-creator; A releases D endorsed-by B and 4 of B within 1 day',
    [
      'rl_D: idle_D -> r_D rdisj_D [b_A b_D]',
      'reex_D(B∧4 of B): rdisj_D -> reex_D [b_B ×4]',
      'er_D: r_D reex_D b_D -> u_D idle_D []',
      'rexp_D: r_D rdisj_D -> idle_D []',
    ],
  ],
  [
    'a lane from `b` to `b` for a replacement',
    'D is case-creator; D replaces D endorsed-by self within 1 day; A replaces D',
    [
      'rp_D/D: idle_D -> p_D/D pdisj_D/D [b_D]',
      'peex_D/D(self): pdisj_D/D -> peex_D/D []',
      'ep_D/D: p_D/D peex_D/D b_D -> b_D idle_D []',
      'pexp_D/D: p_D/D pdisj_D/D -> idle_D []',
      'rp_D/A: b_D -> b_D [b_A idle_D]',
    ],
  ],
  [
    'read arcs for every `in` of a constraint',
    'A nominates D in B and not in A and in C',
    ['nm_D: u_D -> n_D [b_A b_B b_C]', 'en_D: n_D -> b_D []'],
  ],
])('builds %s', (_, statements, arcs) => {
  expect(listArcs(`${ABC} ${statements};`, 'D')).toEqual(arcs);
});

test('a threshold takes one place and one transition for each operand', () => {
  const count = (members: number) => {
    const net = readNet(writeBoard(members));
    return [net.places, flattenNet(net)].map((nodes) => nodes.filter(({ name }) => name.includes('_Chair')).length);
  };
  expect([count(25), count(125)]).toEqual([
    [31, 29],
    [131, 129],
  ]);
});

test('no two places, and no two transitions, share a name', () => {
  const net = readNet(`${AWKWARD} A nominates B; "self" nominates B; self nominates B; A nominates "B/A";`);
  for (const nodes of [net.places, flattenNet(net)]) {
    expect(new Set(nodes.map(({ name }) => name)).size).toBe(nodes.length);
  }
});
