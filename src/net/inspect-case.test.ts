import { expect, test } from 'vitest';
import { getStatement } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { createCase } from '../lifecycle/case-state.ts';
import { listOperations } from '../lifecycle/list-operations.ts';
import { AFTER } from '../lifecycle/settle-request.ts';
import { replayTrace } from '../verifier/replay-trace.ts';
import { randomPolicy, SHAPES } from '../verifier/testing/random-policy.ts';
import { seedRandom } from '../verifier/testing/seeded-random.ts';
import { verifyPolicy } from '../verifier/verify-policy.ts';
import { flattenNet } from './flatten-net.ts';
import { findObstacle, inspectDeadlock } from './inspect-case.ts';
import { randomCountingPolicy } from './testing/random-counting-policy.ts';
import { readNet } from './testing/sample-nets.ts';

test.each([
  ['ordinary', (seed: number) => randomPolicy(seed, SHAPES.ordinary)],
  ['constrained', (seed: number) => randomPolicy(seed, SHAPES.constrained)],
  ['multi-instance', (seed: number) => randomPolicy(seed, SHAPES.multiInstance)],
  ['counting', randomCountingPolicy],
])('a deadlock of %s policies shows what stops it, and only that', (_, write) => {
  let deadlocks = 0;
  for (let seed = 1; seed <= 300; seed++) {
    const text = write(seed);
    const net = readNet(text);
    const { policy } = net;
    const verdict = verifyPolicy(policy);
    if (verdict.kind !== 'inconsistent') continue;
    deadlocks++;
    const { counterexample } = verdict;
    const end = replayTrace(policy, counterexample).at(-1) ?? createCase(policy, 'ann');
    const deadlock = inspectDeadlock(net, end, counterexample.stuck);
    const stuck = new Set(counterexample.stuck);
    const transitions = flattenNet(net);
    const marked = transitions.filter((each) => findObstacle(deadlock, each));
    const dead = marked.filter((each) => findObstacle(deadlock, each)?.kind !== 'few-actors');
    const nominated = policy.statements.some(({ verb, role }) => verb === 'nominate' && stuck.has(role));
    if (nominated) expect(marked, text).not.toEqual([]);

    // However the case goes on, no request is made where every `nm` is dead, and none passes where every vote is.
    const isDead = (statement: number, use: string) => {
      const own = transitions.filter((each) => each.statement === statement && each.use === use);
      return own.length > 0 && own.every((each) => dead.includes(each));
    };
    const random = seedRandom(seed);
    const actors = [...new Set([...end.bindings.map(({ actor }) => actor), 'zoe'])];
    let state = end;
    for (let step = 0; step < 5; step++) {
      const allowed = listOperations(policy, state, actors).flatMap((operation) => {
        const outcome = applyOperation(policy, state, operation);
        return outcome.allowed ? [{ ...operation, ...outcome }] : [];
      });
      expect(
        allowed.filter(
          ({ op, statement, result }) =>
            (op === 'nominate' && isDead(statement, 'request')) ||
            (op === 'accept' &&
              result === AFTER[getStatement(policy, statement).verb].passed &&
              isDead(statement, 'vote')),
        ),
        text,
      ).toEqual([]);
      if (allowed.length === 0) break;
      state = random.pick(allowed).state;
    }
  }
  expect(deadlocks).toBeGreaterThan(20);
});
