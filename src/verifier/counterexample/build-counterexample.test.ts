import { expect, test, vi } from 'vitest';
import { type CaseState, createCase, holds } from '../../lifecycle/case-state.ts';
import { describeSteps, describeVerdict } from '../describe-verdict.ts';
import { Meter } from '../meter.ts';
import { replayTrace } from '../replay-trace.ts';
import { reportVerdict } from '../report-verdict.ts';
import { indexRules } from '../rules.ts';
import { searchPlainly } from '../testing/plain-search.ts';
import { randomPolicy, SHAPES } from '../testing/random-policy.ts';
import { readValid } from '../testing/read-valid.ts';
import { verifyPolicy } from '../verify-policy.ts';
import { shortenTrace } from './shorten-trace.ts';

function explain(text) {
  const policy = readValid(text);
  const verdict = verifyPolicy(policy);
  const { counterexample } = verdict;
  const quote = (index) => text.slice(policy.statements[index].range.from, policy.statements[index].range.to);
  return {
    ...reportVerdict(policy, verdict),
    summary: describeVerdict(policy, verdict),
    steps: describeSteps(policy, counterexample).slice(1),
    blamed: counterexample.blamed.map(quote),
  };
}

test('a cycle is lost from the start, and goes on to the requests that wait for ever', () => {
  expect(explain('J is case-creator; J nominates K endorsed-by L; J nominates L endorsed-by K')).toMatchObject({
    summary: 'No case can ever complete: K and L cannot be filled.',
    explanation: ["K waits for L's vote; L waits for K's vote."],
    steps: ['alice, as J, nominates bob for K', 'alice, as J, nominates carl for L'],
    lostAt: 0,
    marking: ['b_J', 'n_K', 'disj_K', 'n_L', 'disj_L'],
    blamed: ['J nominates K endorsed-by L', 'J nominates L endorsed-by K'],
  });
});

test('a rejection is told, and roles behind the cycle are stuck but not blamed', () => {
  const text = 'A is case-creator; A nominates X; A nominates B endorsed-by A or C; B nominates C; C nominates D';
  expect(explain(text)).toMatchObject({
    explanation: [
      "B waits for C's vote; C waits to be nominated by B.",
      "On bob's nomination for B, A has rejected, and a vote is final.",
      'Without these, D cannot be filled either.',
    ],
    steps: ['alice, as A, nominates bob for B', 'alice, as A, rejects bob for B'],
    lostAt: 2,
    stuck: ['B', 'C', 'D'],
    blamed: ['A nominates B endorsed-by A or C', 'B nominates C'],
  });
});

test('a release with no way back is blamed', () => {
  expect(explain('A is case-creator; A nominates B; B releases A endorsed-by self')).toMatchObject({
    explanation: ['A has been released, and no statement nominates a new one.'],
    lostAt: 3,
    blamed: ['B releases A endorsed-by self'],
  });
});

test('split actors are named', () => {
  expect(explain('A is case-creator; A nominates B; A nominates C; A nominates D in B and C')).toMatchObject({
    explanation: [
      'D needs one actor who holds B and C, and no such actor can be found.',
      'As it is, bob holds B and carl holds C.',
    ],
    stuck: ['D'],
    blamed: ['A nominates B', 'A nominates C', 'A nominates D in B and C'],
  });
});

test('of two statements for a role, the one that jams it is blamed', () => {
  const text = 'A is case-creator; A nominates B; A nominates X; X nominates B endorsed-by C; B nominates C';
  const { explanation, blamed } = explain(text);
  expect(explanation).toContain("While carl's nomination for B is pending, no other can be made.");
  expect(blamed).toEqual(['X nominates B endorsed-by C', 'B nominates C']);
});

test('requests with deadlines are made, and then expire', () => {
  const text =
    'J is case-creator; J nominates K endorsed-by L within 2 days; J nominates L endorsed-by K within 3 days';
  const { trace, steps, lostAt, marking } = explain(text);
  expect(trace.map(({ op }) => op)).toEqual(['create', 'nominate', 'nominate', 'wait']);
  expect(trace.at(-1)).toEqual({ op: 'wait', seconds: 3 * 86_400 });
  expect(steps.at(-1)).toBe('After 3 days, the requests with a deadline have expired');
  expect([lostAt, marking]).toEqual([0, ['b_J', 'u_K', 'u_L']]);
});

test('a council that is below its quorum is told so, and its optional founder is not among the stuck', () => {
  const text = `requests expire after 1 day; F is case-creator; F is optional; M is multi-instance; F nominates M;
    self releases F endorsed-by 2 of M; M nominates M endorsed-by 2 of M; self releases M`;
  expect(explain(text)).toMatchObject({
    stuck: ['M'],
    explanation: [
      'M waits to be nominated by F, or waits for a quorum of M.',
      'F has been released, and no statement nominates a new one.',
      'M has 1 holder, and takes 2 to be filled.',
    ],
  });
});

test('a wait is said in its simplest form', () => {
  const behind = (endorsers) =>
    explain(
      `A is case-creator; A nominates X endorsed-by ${endorsers}; X nominates B; X nominates C; X nominates D`,
    ).explanation[0].split(';')[0];
  expect(behind('A and B or B and C')).toBe("X waits for B's vote");
  expect(behind('3 of (A, B, C, D)')).toBe('X waits for the votes of 2 of B, C and D');
  expect(behind('B or C and D')).toBe('X waits for the votes of B, or C and D');
});

test('the work of cutting a trace down grows with its votes, and not with their square', () => {
  const voters = Array.from({ length: 30 }, (_, i) => i + 1);
  const creators = voters.map((i) => `R${i} is case-creator;`).join(' ');
  const rules = indexRules(
    readValid(`${creators} R1 nominates X endorsed-by R${voters.join(' and R')};`),
    new Meter(Infinity),
  );
  const step = (op, as) => ({ op, by: 'alice', as, role: 31, actor: 'bob' });
  const needed = [step('nominate', 1), ...voters.map((as) => step('accept', as))];
  const isFilled = vi.fn((end) => holds(end, 31, 'bob'));
  const trace = [step('nominate', 1), step('reject', 2), ...needed];
  expect(shortenTrace(rules, createCase(rules.policy, 'alice'), trace, isFilled)).toEqual(needed);
  expect(isFilled.mock.calls.length).toBeLessThan(3 * trace.length);
});

test('no step before the point of no return can be left out', () => {
  let tried = 0;
  for (let seed = 0; seed < 200; seed++) {
    const text = randomPolicy(seed, { ...SHAPES.ordinary, roles: [3, 4], releases: 0.5, forward: 0.15 });
    const policy = readValid(text);
    const { counterexample } = verifyPolicy(policy);
    const fatal = counterexample?.operations.slice(0, counterexample.lostAt) ?? [];
    for (const index of fatal.keys()) {
      let end: CaseState | undefined;
      try {
        end = replayTrace(policy, { creator: counterexample.creator, operations: fatal.toSpliced(index, 1) }).at(-1);
      } catch {
        continue; // A later step needed this one.
      }
      const plain = searchPlainly(policy, { maxStates: 300, holders: 1, spare: 0 }, end);
      expect(plain?.completable, text).not.toBe(false);
      if (plain) tried++;
    }
  }
  expect(tried).toBeGreaterThan(20);
});
