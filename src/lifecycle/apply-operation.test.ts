import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readPolicy } from '../language/read-policy.ts';
import { applyOperation, findPendingStatement } from './apply-operation.ts';
import { canPerform, createCase, isComplete, stateOf } from './case-state.ts';
import { describeOperation } from './describe-operation.ts';
import { describeRefusal } from './describe-refusal.ts';
import { listOperations } from './list-operations.ts';
import type { Operation, Outcome } from './operation.ts';
import { passTime } from './pass-time.ts';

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

const runs = ['lifecycle', 'extensions-lifecycle']
  .flatMap((name) =>
    readFileSync(new URL(`samples/${name}.jsonl`, import.meta.url), 'utf8')
      .trim()
      .split('\n'),
  )
  .map((line) => JSON.parse(line));

test.each(runs)('recorded run %# is allowed and refused step for step', ({ policy: text, creator, steps }) => {
  const { policy, party } = read(text);
  let state = createCase(policy, creator);
  // A stale vote names an earlier request's id, which only the contract has.
  for (const step of steps.filter(({ stale }) => !stale)) {
    if (step.op === 'wait') {
      state = passTime(policy, state, step.seconds);
      continue;
    }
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

describe('a deadline', () => {
  const text =
    'A is case-creator; A nominates B endorsed-by self within 1 hour; A replaces A endorsed-by self within 1 day';

  test('fails its request from its very second, and no other request', () => {
    const { policy, state } = play(text, 'ann A nominate bo B', 'ann A replace cy A');
    const statesAfter = (seconds) => {
      const later = passTime(policy, state, seconds);
      return [stateOf(later, 2, 'bo'), stateOf(later, 1, 'cy'), stateOf(later, 1, 'ann')].join(' ');
    };
    expect([3599, 3600, 86_399, 86_400].map(statesAfter)).toEqual([
      'nominated nominated releasing',
      'unbound nominated releasing',
      'unbound nominated releasing',
      'unbound unbound bound',
    ]);
  });

  test('counts from the time of the request', () => {
    const { policy, state, operation } = play(text, 'ann A nominate bo B');
    const again = applyOperation(policy, passTime(policy, state, 5000), operation);
    expect(again.state.bindings.at(-1).request.deadline).toBe(8600);
  });

  test.each([-1, Number.NaN])('time does not move by %d', (seconds) => {
    const { policy, state } = play(text);
    expect(() => passTime(policy, state, seconds)).toThrow(RangeError);
  });
});

describe('a holder cannot shield itself', () => {
  const text = `requests expire after 1 day; A is case-creator; A nominates B; A nominates C;
    B replaces B endorsed-by self; self releases B endorsed-by C; A releases B not in C; A replaces B endorsed-by self`;

  test.each([
    ['bo B replace cy B', 'ann A release bo B', 'unbound unbound unbound'],
    ['bo self release bo B', 'ann A replace di B', 'releasing unbound nominated'],
    ['bo B replace cy B', 'bo self release bo B', 'releasing unbound unbound'],
  ])('%s gives way to %s', (own, other, states) => {
    const { state, outcome } = play(text, 'ann A nominate bo B', own, other);
    expect([outcome.allowed, ['bo', 'cy', 'di'].map((actor) => stateOf(state, 2, actor)).join(' ')]).toEqual([
      true,
      states,
    ]);
  });

  test.each([
    ['under the same statement', ['bo B replace cy B', 'bo B replace di B'], 'not-bound'],
    ['when it is not its own', ['ann A replace cy B', 'ann A release bo B'], 'not-bound'],
    [
      'to a request that is refused',
      ['ann A nominate bo C', 'bo B replace cy B', 'ann A release bo B'],
      'not-admitted',
    ],
  ])('a request does not give way %s', (_, steps, refusal) => {
    const { state, outcome } = play(text, 'ann A nominate bo B', ...steps);
    expect([outcome.refusal, stateOf(state, 2, 'cy')]).toEqual([refusal, 'nominated']);
  });
});

test('a case is complete with a quorum of holders, and without its optional roles', () => {
  const text = `A is case-creator; M is multi-instance; A nominates M; B is optional;
    A nominates B endorsed-by 2 of M within 1 day; A or M performs T`;
  const [one, two] = [['bo'], ['bo', 'cy']].map((all) => play(text, ...all.map((each) => `ann A nominate ${each} M`)));
  expect([one, two].map(({ policy, state }) => isComplete(policy, state))).toEqual([false, true]);
  expect(['ann', 'bo', 'cy'].map((actor) => canPerform(one.policy, one.state, 1, actor))).toEqual([true, true, false]);
});

describe('deadlines, counts and replacement in sentences', () => {
  const text = `A is case-creator; M is multi-instance; A nominates M; A nominates B; A nominates C endorsed-by self;
    A replaces B in M and not in A endorsed-by self within 1 day; M nominates D endorsed-by 2 of M within 1 day;
    A releases B endorsed-by self within 1 day; B, C are separate`;
  const members = ['ann A nominate bo M', 'ann A nominate cy M'];
  const asked = [...members, 'bo M nominate di D'];

  test.each([
    [
      ['ann A nominate bo C', 'ann A withdraw bo C'],
      'This request has no deadline, so it cannot be withdrawn: only votes can settle it.',
    ],
    [[...asked, 'cy M withdraw di D'], 'Only bo, as M, can withdraw this request.'],
    [
      [...asked, 'cy M accept di D', 'bo M withdraw di D'],
      'Someone has voted on this request, so one M can no longer withdraw it.',
    ],
    [[...asked, 'cy M accept di D', 'cy M reject di D'], 'cy has already voted on this request.'],
    [['ann A replace bo B'], 'Nobody holds B, so there is nobody to replace.'],
    [['ann A nominate bo B', 'ann A replace bo B'], 'bo already holds B: the successor must be someone else.'],
    [
      ['ann A nominate bo B', 'ann A nominate ann M', 'ann A replace ann B'],
      'Nobody who holds A can take over B, and ann does.',
    ],
    [['ann A nominate bo B', 'ann A nominate bo C'], 'bo holds B, which the policy keeps separate from C.'],
    [
      [...members, 'ann A nominate bo B', 'ann A replace cy B', 'bo self accept bo B'],
      'The request to replace bo as B is about the successor: name cy.',
    ],
  ])('%j is refused', (steps, sentence) => {
    const { policy, state, operation, outcome } = play(text, ...steps);
    expect(describeRefusal(policy, state, operation, outcome.refusal)).toBe(sentence);
  });

  test.each([
    ['ann A release bo B', 'accept', 'ann, as A, accepts the release of bo from B'],
    ['ann A release bo B', 'withdraw', 'ann, as A, withdraws the release of bo from B'],
    ['ann A replace cy B', 'reject', 'ann, as A, rejects the replacement of B with cy'],
    ['ann A nominate cy C', 'accept', 'ann, as A, accepts cy for C'],
  ])('after %s, to %s says what it answers', (request, op, sentence) => {
    const { policy, state, operation } = play(text, ...members, 'ann A nominate bo B', request);
    const { verb } = findPendingStatement(policy, state, operation);
    expect(describeOperation(policy, { ...operation, op }, String, verb)).toBe(sentence);
  });
});

test.each(['ann A replace cy B', 'ann A release bo B'])(
  'a case stays complete while %s waits with a deadline',
  (step) => {
    const text =
      'requests expire after 1 day; A is case-creator; A nominates B; A replaces B endorsed-by self; A releases B endorsed-by self';
    const { policy, state } = play(text, 'ann A nominate bo B', step);
    expect([stateOf(state, 2, 'bo'), isComplete(policy, state)]).toEqual(['releasing', true]);
  },
);
