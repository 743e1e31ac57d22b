import assert from 'node:assert/strict';
import { cachedSolc } from '../../src/cli/testing/cached-solc.ts';
import { type Expression, type Policy, SELF } from '../../src/language/policy.ts';
import { type BindingState, stateOf } from '../../src/lifecycle/case-state.ts';
import type { Operation } from '../../src/lifecycle/operation.ts';
import lines from '../../src/lifecycle/samples/lifecycle.jsonl?raw';
import { compilePolicy } from '../../src/solidity/compile-policy.ts';
import { readValid } from '../../src/verifier/testing/read-valid.ts';
import { deployArtifact } from './deploy-text.ts';
import { openTwinCase } from './follow-model.ts';
import type { TestChain } from './test-chain.ts';

interface Step extends Record<'by' | 'as' | 'role' | 'actor', string> {
  readonly op: Operation['op'];
  readonly stale?: boolean;
  readonly allowed: boolean;
  readonly state: BindingState;
}

interface Sample {
  readonly policy: string;
  readonly creator: string;
  readonly steps: readonly Step[];
}

export const SAMPLES: readonly Sample[] = lines
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

/** Runs lifecycle samples on one contract that has their policies side by side, and counts the steps. */
export async function runSamples(chain: TestChain, samples: readonly Sample[]): Promise<number> {
  let all: Policy = { roles: [], statements: [], tasks: [] };
  const numbered = samples.map((sample) => {
    const first = all.roles.length;
    all = append(all, readValid(sample.policy));
    return { ...sample, ids: new Map(all.roles.slice(first).map(({ path, id }) => [path, id])) };
  });
  const deployed = await deployArtifact(chain, all, await compilePolicy(all, cachedSolc));
  let count = 0;
  for (const { policy, creator, steps, ids } of numbered) {
    const twin = await openTwinCase(deployed, creator);
    const idOf = (path: string): number => (path === 'self' ? SELF : (ids.get(path) ?? assert.fail(`no role ${path}`)));
    for (const step of steps) {
      const operation = { op: step.op, by: step.by, as: idOf(step.as), role: idOf(step.role), actor: step.actor };
      const allowed = (await twin.perform(operation, step.stale)) === 'allowed';
      const state = stateOf(twin.state(), operation.role, step.actor);
      assert.deepEqual({ policy, ...step, allowed, state }, { policy, ...step });
      count++;
    }
  }
  return count;
}

function append({ roles, statements, tasks }: Policy, next: Policy): Policy {
  const shift = (party: number): number => (party === SELF ? SELF : party + roles.length);
  const shiftAll = (expression: Expression): Expression =>
    expression.kind === 'party'
      ? { kind: 'party', party: shift(expression.party) }
      : ({ ...expression, operands: expression.operands.map(shiftAll) } as Expression);
  return {
    roles: [...roles, ...next.roles.map((role) => ({ ...role, id: shift(role.id) }))],
    tasks: [...tasks, ...next.tasks.map((task) => ({ ...task, id: task.id + tasks.length, role: shift(task.role) }))],
    statements: [
      ...statements,
      ...next.statements.map(({ index, verb, requester, role, constraint, endorsement, range }) => ({
        index: index + statements.length,
        verb,
        requester: shift(requester),
        role: shift(role),
        constraint: constraint && { ...constraint, expression: shiftAll(constraint.expression) },
        endorsement: endorsement && shiftAll(endorsement),
        range,
      })),
    ],
  };
}
