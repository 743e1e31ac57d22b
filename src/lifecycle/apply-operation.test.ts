import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readPolicy } from '../language/read-policy.ts';
import { applyOperation } from './apply-operation.ts';
import { canPerform, createCase, isComplete, stateOf } from './case-state.ts';
import { describeOperation } from './describe-operation.ts';
import { describeRefusal } from './describe-refusal.ts';
import { listOperations } from './list-operations.ts';
import type { Operation, Outcome } from './operation.ts';

function read(text) {
  const { policy } = readPolicy(text);
  const party = (path) => (path === 'self' ? 0 : policy.roles.find((role) => role.path === path).id);
  return { policy, party };
}

/** Plays steps written as "by as op actor role" on a case that ann created. All but the last must be allowed. */
function play(text, ...steps) {
  const { policy, party } = read(text);
  let state = createCase(policy, 'ann');
  let last: { operation: Operation; outcome: Outcome } | undefined;
  for (const step of steps) {
    expect(last?.outcome.allowed ?? true).toBe(true);
    const [by, as, op, actor, role] = step.split(' ');
    const operation = { op, by, as: party(as), role: party(role), actor };
    const outcome = applyOperation(policy, state, operation);
    if (outcome.allowed) state = outcome.state;
    last = { operation, outcome };
  }
  return { policy, state, ...last };
}

const runs = readFileSync(new URL('samples/lifecycle.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(runs)('recorded run %# is allowed and refused step for step', ({ policy: text, creator, steps }) => {
  const { policy, party } = read(text);
  let state = createCase(policy, creator);
  // A stale vote names an earlier request's id, which only the contract has.
  for (const step of steps.filter(({ stale }) => !stale)) {
    const operation = { op: step.op, by: step.by, as: party(step.as), role: party(step.role), actor: step.actor };
    const offered = listOperations(policy, state, [step.actor]).some((each) =>
      Object.keys(each).every((key) => each[key] === operation[key]),
    );
    const outcome = applyOperation(policy, state, operation);
    if (outcome.allowed) state = outcome.state;
    expect({ ...step, offered, allowed: outcome.allowed, state: stateOf(state, operation.role, step.actor) }).toEqual({
      ...step,
      offered: step.allowed,
    });
  }
});

test('an actor keeps its tasks while its release is pending, but the case is not complete', () => {
  const text = 'A is case-creator; A nominates B; A releases B endorsed-by self; B performs T';
  const bound = play(text, 'ann A nominate bo B');
  const releasing = play(text, 'ann A nominate bo B', 'ann A release bo B');
  expect(isComplete(bound.policy, bound.state)).toBe(true);
  expect(isComplete(releasing.policy, releasing.state)).toBe(false);
  expect([
    canPerform(releasing.policy, releasing.state, 1, 'bo'),
    canPerform(releasing.policy, releasing.state, 1, 'ann'),
  ]).toEqual([true, false]);
});

describe('a refusal is a sentence about roles and people', () => {
  const text = `A is case-creator; A nominates B endorsed-by A and self; A nominates C in B; A nominates D not in A;
    A nominates M; M is multi-instance; A releases B; A releases M endorsed-by self`;

  test.each([
    [['bo A nominate bo B'], 'bo does not hold A in this case.'],
    [
      ['ann A nominate bo B', 'bo B nominate bo C'],
      'bo is only nominated for B, and cannot act for that role until endorsed.',
    ],
    [['ann A nominate bo B', 'ann self accept bo B'], 'Only bo can act as self here; ann cannot.'],
    [['bo self nominate bo B'], 'The policy does not let bo nominate B; only A may.'],
    [['ann A release ann A'], 'The policy lets nobody release A.'],
    [
      ['ann A nominate bo B', 'ann A nominate cy B'],
      'bo is already nominated for B, and that role takes one actor at a time.',
    ],
    [['ann A nominate bo M', 'ann A nominate bo M'], 'bo already holds M.'],
    [['ann A release bo B'], 'bo does not hold B, so there is nothing to release.'],
    [
      ['ann A nominate bo M', 'ann A release bo M', 'ann A release bo M'],
      'A release of bo from M is already waiting for votes.',
    ],
    [['ann A nominate bo C'], 'Only someone who holds B can be nominated for C, and bo does not.'],
    [['ann A nominate ann D'], 'Nobody who holds A can be nominated for D, and ann does.'],
    [['ann A accept bo B'], 'No request about bo and B is waiting for votes.'],
    [
      ['ann A nominate cy D', 'ann A nominate bo B', 'cy D accept bo B'],
      'D has no vote on this request; only A or bo can vote.',
    ],
    [['ann A nominate bo B', 'ann A accept bo B', 'ann A reject bo B'], 'A has already voted on this request.'],
  ])('%j', (steps, sentence) => {
    const { policy, state, operation, outcome } = play(text, ...steps);
    expect(describeRefusal(policy, state, operation, outcome.refusal)).toBe(sentence);
  });
});

test('a role is given its scope in a sentence only where its name is shared', () => {
  const { policy, operation } = play(
    'A is case-creator; Under S, A nominates X; Under T, A nominates X',
    'ann A nominate bo T.X',
  );
  expect(describeOperation(policy, operation)).toBe('ann, as A, nominates bo for X (T)');
});
