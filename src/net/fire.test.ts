import { expect, test } from 'vitest';
import { getStatement } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { type CaseState, createCase, findBinding, listHolders } from '../lifecycle/case-state.ts';
import { carries } from '../lifecycle/count-votes.ts';
import { listOperations } from '../lifecycle/list-operations.ts';
import { passTime } from '../lifecycle/pass-time.ts';
import { AFTER } from '../lifecycle/settle-request.ts';
import { randomPolicy, SHAPES } from '../verifier/testing/random-policy.ts';
import { seedRandom } from '../verifier/testing/seeded-random.ts';
import { verifyPolicy } from '../verifier/verify-policy.ts';
import { fire, isEnabled } from './fire.ts';
import { flattenNet } from './flatten-net.ts';
import { countTokens, markStart } from './mark-case.ts';
import type { Arcs, Marking, Net } from './net.ts';
import { removeResets } from './remove-resets.ts';
import { randomCountingPolicy } from './testing/random-counting-policy.ts';
import { readNet } from './testing/sample-nets.ts';
import { unfold } from './unfold.ts';

const spell = (marking: Marking, keep = (_: string) => true) =>
  [...marking]
    .filter(([place]) => keep(place))
    .map(([place, tokens]) => `${place}=${tokens}`)
    .sort()
    .join(' ');

function explore(start: Marking, transitions: readonly Arcs[], most = Infinity) {
  const found = new Map([[spell(start), start]]);
  for (const marking of found.values()) {
    for (const next of transitions.flatMap((transition) => fire(marking, transition) ?? []))
      found.set(spell(next), next);
    if (found.size > most) break;
  }
  return [...found.values()];
}

/** A seeded run of the lifecycle, in which no role has more actors than tokens, nor two requests at once. */
function* run(net: Net, seed: number, length: number) {
  const { policy, seats } = net;
  const random = seedRandom(seed);
  const fits = ({ bindings }: CaseState) =>
    policy.roles.every(({ id, multi }) => {
      const own = bindings.filter(({ role }) => role === id);
      return !multi || (own.length <= (seats[id - 1] ?? 1) && own.filter(({ request }) => request).length < 2);
    });
  let state = createCase(policy, 'a');
  for (let step = 0; step < length; step++) {
    const steps = listOperations(policy, state, ['a', 'b']).flatMap((operation) => {
      const outcome = applyOperation(policy, state, operation);
      return outcome.allowed && fits(outcome.state) ? [{ ...operation, ...outcome }] : [];
    });
    if (steps.length === 0) return;
    const forward = steps.filter(({ op }) => op === 'accept' || op === 'nominate');
    const next = random.pick(forward.length > 0 && random.chance(0.6) ? forward : steps);
    yield { state, next };
    state = next.state;
  }
}

test("on the paper's fragment, the net can bind every role exactly when the policy is completable", () => {
  const answers = new Set<boolean | undefined>();
  for (let seed = 1; seed <= 150; seed++) {
    const text = randomPolicy(seed, { ...SHAPES.paper, roles: [2, 5] });
    const net = readNet(text);
    const { completable } = verifyPolicy(net.policy);
    const isAllBound = (marking: Marking) => net.policy.roles.every(({ path }) => marking.has(`b_${path}`));
    expect(explore(markStart(net), flattenNet(net)).some(isAllBound), text).toBe(completable);
    answers.add(completable);
  }
  expect(answers).toEqual(new Set([true, false]));
});

test('a family fires as its members do, and no place gets more tokens than its role or threshold has', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const text = seed % 2 ? randomPolicy(seed, { ...SHAPES.ordinary, roles: [2, 3] }) : randomCountingPolicy(seed);
    const net = readNet(text);
    const members = net.families.map((family) => unfold(family));
    const faults = explore(markStart(net), net.families, 100).flatMap((marking) => [
      ...net.families.filter((family, index) => {
        const results = new Set(
          members[index]?.flatMap((each) => fire(marking, each) ?? []).map((each) => spell(each)),
        );
        const own = fire(marking, family);
        return [...results].join() !== (own ? spell(own) : '');
      }),
      ...net.places.filter(({ name, role, operands }) => {
        const most = operands?.length ?? net.seats[role - 1];
        return (marking.get(name) ?? 0) > (most ?? 1);
      }),
    ]);
    expect(faults, text).toEqual([]);
  }
});

test.each([
  ["the paper's language", (seed: number) => randomPolicy(seed), ['nominate', 'release', 'accept']],
  [
    'the whole language',
    randomCountingPolicy,
    ['nominate', 'release', 'replace', 'accept', 'reject', 'withdraw', 'wait'],
  ],
])('the net can follow a case in %s', (_, write, ops) => {
  const followed: string[] = [];
  for (let seed = 1; seed <= 150; seed++) {
    const text = write(seed);
    const net = readNet(text);
    const { policy } = net;
    const follow = (op: string, from: CaseState, to: CaseState, statement?: number) => {
      const own = net.families.filter((each) => each.statement === statement || each.use === 'expire');
      // A quorum's vote lapses when its voter leaves, which takes a token from another statement's threshold.
      const others = new Set(
        net.places
          .filter((each) => each.countsVotes && each.statement !== (statement ?? each.statement))
          .map(({ name }) => name),
      );
      const write = (marking: Marking) => spell(marking, (place) => !others.has(place));
      expect(explore(countTokens(net, from), own).map(write), text).toContain(write(countTokens(net, to)));
      followed.push(op);
    };
    for (const { state, next } of run(net, seed, 14)) {
      const { verb, within } = getStatement(policy, next.statement);
      const before = findBinding(state, next.role, next.actor)?.request;
      // On the net a request fails only by its deadline, and no vote comes from a role that has been given up since.
      const failed = before && next.result === AFTER[verb].failed && within === undefined;
      const lapsed = before?.accepted.some((party) => party > 0 && listHolders(state, party).length === 0);
      if (!failed && !lapsed) follow(next.op, state, next.state, next.statement);
      if (state.bindings.some(({ request }) => request?.deadline))
        follow('wait', state, passTime(policy, state, 86_400));
    }
  }
  for (const op of ops) expect(followed.filter((each) => each === op).length, op).toBeGreaterThan(20);
});

test('the net passes a new request exactly when the votes of those present would', () => {
  const answers: boolean[] = [];
  for (let seed = 1; seed <= 150; seed++) {
    const text = randomCountingPolicy(seed);
    const net = readNet(text);
    for (const { next } of run(net, seed, 10)) {
      const statement = getStatement(net.policy, next.statement);
      if (next.op !== statement.verb || !statement.endorsement) continue;
      const own = net.families.filter((each) => each.statement === statement.index);
      const settle = own.find(({ use }) => use === 'settle');
      // It may expire and be asked again any number of times, and no vote may count twice.
      const markings = explore(
        countTokens(net, next.state),
        own.filter((each) => each !== settle),
      );
      const passes = carries(statement, (party) => (party === 0 ? 1 : listHolders(next.state, party).length));
      expect(
        markings.some((marking) => settle && isEnabled(marking, settle)),
        text,
      ).toBe(passes);
      answers.push(passes);
    }
  }
  expect(Math.min(answers.filter(Boolean).length, answers.filter((each) => !each).length)).toBeGreaterThan(50);
});

test('without its resets, as in PNML, the net has the same markings at rest, and never sticks between them', () => {
  let compared = 0;
  for (let seed = 1; seed <= 100; seed++) {
    const text = randomCountingPolicy(seed);
    const net = readNet(text);
    const markings = explore(markStart(net), net.families, 60);
    if (markings.length > 60 || !net.families.some(({ resets }) => resets)) continue;
    const { start, transitions } = removeResets(net);
    const plain = explore(start, transitions);
    const isSweeping = (marking: Marking) => [...marking.keys()].some((place) => place.startsWith('sweep_'));
    const atRest = plain.filter((marking) => !isSweeping(marking));
    expect(atRest.map((each) => spell(each, (place) => !place.startsWith('live_'))).sort(), text).toEqual(
      markings.map((each) => spell(each)).sort(),
    );
    const sweeps = transitions.filter(({ use }) => use === 'reset');
    expect(
      plain.filter((marking) => isSweeping(marking) && !sweeps.some((each) => isEnabled(marking, each))),
      text,
    ).toEqual([]);
    expect(transitions.filter(({ resets, choice }) => resets || choice)).toEqual([]);
    compared++;
  }
  expect(compared).toBeGreaterThan(20);
});
