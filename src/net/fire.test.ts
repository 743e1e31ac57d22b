import { expect, test } from 'vitest';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { createCase, findBinding, listHolders } from '../lifecycle/case-state.ts';
import { listOperations } from '../lifecycle/list-operations.ts';
import { searchPlainly } from '../verifier/testing/plain-search.ts';
import { randomPolicy, SHAPES } from '../verifier/testing/random-policy.ts';
import { seedRandom } from '../verifier/testing/seeded-random.ts';
import { fire, isEnabled } from './fire.ts';
import { flattenNet } from './flatten-net.ts';
import { markCase, markStart } from './mark-case.ts';
import type { Marking, Net, Transition } from './net.ts';
import { readNet } from './testing/sample-nets.ts';
import { unfold } from './unfold.ts';

const spell = (marking: Iterable<string>) => [...marking].sort().join(' ');

function explore(net: Net, start: Marking, transitions: readonly Transition[]) {
  const found = new Map([[spell(start), start]]);
  for (const marking of found.values()) {
    for (const next of transitions.flatMap((transition) => fire(net, marking, transition) ?? []))
      found.set(spell(next), next);
  }
  return found;
}

test("on the paper's fragment, the net can bind every role exactly when the policy is completable", () => {
  const answers = new Set<boolean | undefined>();
  for (let seed = 1; seed <= 150; seed++) {
    const text = randomPolicy(seed, { ...SHAPES.paper, roles: [2, 5] });
    const net = readNet(text);
    const allBound = spell(net.policy.roles.map(({ path }) => `b_${path}`));
    const completable = searchPlainly(net.policy, { maxStates: 100_000, holders: 1, spare: 0 })?.completable;
    expect(explore(net, markStart(net), flattenNet(net).transitions).has(allBound), text).toBe(completable);
    answers.add(completable);
  }
  expect(answers).toEqual(new Set([true, false]));
});

test('a family is enabled when a member is, and no place ever gets a second token', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const net = readNet(randomPolicy(seed, { ...SHAPES.ordinary, roles: [2, 3] }));
    for (const marking of explore(net, markStart(net), net.families).values()) {
      const enabled = net.families.filter((family) => isEnabled(net, marking, family));
      const byMember = net.families.filter((family) =>
        unfold(net.policy, family).some((each) => isEnabled(net, marking, each)),
      );
      expect(enabled).toEqual(byMember);
      expect(enabled.flatMap(({ produces }) => produces).filter((place) => marking.has(place))).toEqual([]);
    }
  }
});

test('the net can follow every request of a case, and every vote that passes one', () => {
  let followed = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const random = seedRandom(seed);
    const text = randomPolicy(seed);
    const net = readNet(text);
    const { policy } = net;
    let state = createCase(policy, 'a');
    for (let step = 0; step < 12; step++) {
      const steps = listOperations(policy, state, ['a', 'b']).flatMap((operation) => {
        const outcome = applyOperation(policy, state, operation);
        return outcome.allowed ? [{ ...operation, ...outcome }] : [];
      });
      if (steps.length === 0) break;
      const next = random.pick([...steps]);
      const before = findBinding(state, next.role, next.actor);
      // The net has no failed requests, and no votes from roles that have been given up since.
      const failed = before?.request && next.result === (before.state === 'nominated' ? 'unbound' : 'bound');
      const lapsed = before?.request?.accepted.some((party) => party > 0 && listHolders(state, party).length === 0);
      if (!failed && !lapsed) {
        const own = net.families.filter(({ statement }) => statement === next.statement);
        expect([...explore(net, new Set(markCase(net, state)), own).keys()], text).toContain(
          spell(markCase(net, next.state)),
        );
        followed++;
      }
      state = next.state;
    }
  }
  expect(followed).toBeGreaterThan(300);
});
