import { expect, test } from 'vitest';
import { flattenNet } from './flatten-net.ts';
import { AWKWARD, readNet } from './testing/sample-nets.ts';

/** The transitions about one role, as `name: takes -> puts [reads]`. */
function listArcs(text: string, role: string) {
  const net = readNet(text);
  return flattenNet(net)
    .transitions.filter((each) => net.policy.roles[each.role - 1]?.path === role)
    .map(
      ({ name, consumes, produces, reads }) =>
        `${name}: ${consumes.join(' ')} -> ${produces.join(' ')} [${reads.join(' ')}]`,
    );
}

const ABC = 'A is case-creator; A nominates B; A nominates C;';

test('four roles with one endorsement make 13 places and 7 transitions, as in the paper', () => {
  const net = readNet(`${ABC} C nominates D endorsed-by A and B;`);
  expect(net.places.map(({ name }) => name).join(' ')).toBe('u_A b_A u_B b_B n_B u_C b_C n_C u_D b_D n_D disj_D eex_D');
  expect(flattenNet(net).transitions).toHaveLength(7);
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
])('builds %s', (_, statements, arcs) => {
  expect(listArcs(`${ABC} ${statements};`, 'D')).toEqual(arcs);
});

test('no two places, and no two transitions, share a name', () => {
  const net = readNet(`${AWKWARD} A nominates B; "self" nominates B; self nominates B; A nominates "B/A";`);
  for (const nodes of [net.places, flattenNet(net).transitions]) {
    expect(new Set(nodes.map(({ name }) => name)).size).toBe(nodes.length);
  }
});
