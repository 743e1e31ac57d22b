import { expect, test } from 'vitest';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { createCase, isComplete } from '../lifecycle/case-state.ts';
import { randomPolicy, SHAPES } from '../verifier/testing/random-policy.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { planSampleCase } from './plan-sample-case.ts';
import { WORKLOADS } from './testing/workloads.ts';

test('every planned operation is allowed, and `complete` is true of the case', () => {
  for (let seed = 0; seed < 300; seed++) {
    const policy = readValid(randomPolicy(seed, Object.values(SHAPES)[seed % 4]));
    const { creator, binding, complete, releasing } = planSampleCase(policy);
    const apply = (state, operation) =>
      applyOperation(policy, state, operation).state ?? expect.unreachable(`seed ${seed}`);
    const bound = binding.reduce(apply, createCase(policy, creator));
    expect(isComplete(policy, bound)).toBe(complete);
    releasing.reduce(apply, bound);
  }
});

test('it fills order to cash, and stops early in a large policy', () => {
  expect(planSampleCase(readValid(WORKLOADS.orderToCash()))).toMatchObject({ complete: true, binding: { length: 13 } });
  expect(planSampleCase(readValid(WORKLOADS.largest()))).toMatchObject({
    complete: false,
    binding: { length: 40 },
    releasing: [{ op: 'release' }],
  });
});

test('it seats a quorum, and has it vote', () => {
  const { complete, binding } = planSampleCase(readValid(WORKLOADS.quorum()));
  expect([complete, binding.map(({ op }) => op[0]).join('')]).toEqual([true, 'nnnnnaaaa']);
});
