import { expect, test } from 'vitest';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { createCase } from '../lifecycle/case-state.ts';
import { listOperations } from '../lifecycle/list-operations.ts';
import { canPass } from './can-pass.ts';
import { describeSteps } from './describe-verdict.ts';
import { replayTrace } from './replay-trace.ts';
import { extendedPolicy } from './testing/extended-policy.ts';
import { SHAPES } from './testing/random-policy.ts';
import { readValid } from './testing/read-valid.ts';

/** Asks about the last statement as a probe of the others. A trace is told as the whole text would play it. */
function ask(text, options) {
  const whole = readValid(text);
  const answer = canPass({ ...whole, statements: whole.statements.slice(0, -1) }, whole.statements.at(-1), options);
  return answer.kind === 'yes' ? describeSteps(whole, answer.trace).slice(1) : answer.kind;
}

test('a probe tests the roles of one actor', () => {
  const text = 'A is case-creator; A nominates B not in C; A nominates C';
  expect(ask(`${text} not in B; A releases B in C`)).toBe('no');
  expect(ask(`${text} not in B; A releases B in C`, { maxStates: 1 })).toBe('undecided');
  expect(ask(`${text}; A releases B in C`)).toEqual([
    'alice, as A, nominates bob for B',
    'alice, as A, nominates bob for C',
    'alice, as A, releases bob from B',
  ]);
});

test('its request and votes come when their parties are there, even if those never meet', () => {
  const apart = 'A is case-creator; K is case-creator; self releases A; self nominates B in K and not in A';
  expect(ask(`${apart}; A releases K endorsed-by A and B`)).toEqual([
    'alice, as A, releases alice from K',
    'alice, as A, accepts the release of alice from K',
    'alice, as self, releases alice from A',
    'alice, as self, nominates alice for B',
    'alice, as B, accepts the release of alice from K',
  ]);
});

test('its quorum may be larger than any of the policy', () => {
  const text = 'A is case-creator; M is multi-instance; A nominates M';
  const probe = 'A releases A endorsed-by 3 of M within 1 day';
  expect(ask(`${text}; ${probe}`)).toHaveLength(7);
  expect(ask(`${text} in A; ${probe}`)).toBe('no');
});

test('other clauses can be checked at the deciding vote', () => {
  const policy = readValid('A is case-creator; A nominates B; A nominates C; A releases B not in C endorsed-by A');
  const probe = policy.statements[2];
  const admitsAtEnd = [{ ...probe.constraint, negated: false }];
  const { operations } = canPass(policy, probe, { admitsAtEnd }).trace;
  expect(operations.map(({ op, role }) => `${op} ${role}`)).toEqual([
    'nominate 2',
    'release 2',
    'nominate 3',
    'accept 2',
  ]);
  const kept = {
    ...policy,
    statements: [
      policy.statements[0],
      { ...policy.statements[1], constraint: { negated: true, expression: { kind: 'party', party: 2 } } },
    ],
  };
  expect(canPass(kept, probe, { admitsAtEnd }).kind).toBe('no');
});

test('a statement that random runs use is never said to be useless, and each trace ends in its use', () => {
  const counts = { yes: 0, no: 0 };
  for (let seed = 0; seed < 150; seed++) {
    const text = extendedPolicy(seed, seed % 2 ? SHAPES.multiInstance : SHAPES.ordinary);
    const policy = readValid(text);
    const used = new Set();
    let state = createCase(policy, 'a');
    for (let step = 0; step < 60; step++) {
      const operations = listOperations(policy, state, ['a', 'b', 'c']).filter(({ op }) => op !== 'reject');
      if (operations.length === 0) break;
      const operation = operations[(seed + 7 * step * step) % operations.length];
      const outcome = applyOperation(policy, state, operation);
      if (hasPassed(policy, outcome)) used.add(outcome.statement);
      state = outcome.state;
    }
    for (const statement of policy.statements) {
      const { kind, trace } = canPass(policy, statement);
      counts[kind]++;
      if (kind === 'yes') {
        const before = replayTrace(policy, trace).at(-2);
        const outcome = applyOperation(policy, before, trace.operations.at(-1));
        expect([outcome.statement, hasPassed(policy, outcome)], text).toEqual([statement.index, true]);
      } else expect([kind, used.has(statement.index)], text).toEqual(['no', false]);
    }
  }
  expect(Math.min(counts.yes, counts.no)).toBeGreaterThan(50);
});

function hasPassed(policy, { statement, result }) {
  return result === (policy.statements[statement].verb === 'release' ? 'unbound' : 'bound');
}
