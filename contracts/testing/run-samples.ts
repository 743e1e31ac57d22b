import assert from 'node:assert/strict';
import { type BindingState, stateOf } from '../../src/lifecycle/case-state.ts';
import type { Operation, Wait } from '../../src/lifecycle/operation.ts';
import extensionLines from '../../src/lifecycle/samples/extensions-lifecycle.jsonl?raw';
import lines from '../../src/lifecycle/samples/lifecycle.jsonl?raw';
import { readValid } from '../../src/verifier/testing/read-valid.ts';
import { deployPolicy } from './deploy-text.ts';
import { openTwinCase } from './follow-model.ts';
import { joinPolicies, type Part } from './join-policies.ts';
import { startSimulation } from './simulation.ts';
import type { TestChain } from './test-chain.ts';

interface Step extends Record<'by' | 'as' | 'role' | 'actor', string> {
  readonly op: Operation['op'];
  readonly stale?: boolean;
  readonly allowed: boolean;
  readonly state: BindingState;
}

interface Sample<Steps = Step> {
  readonly policy: string;
  readonly creator: string;
  readonly steps: readonly Steps[];
}

export const SAMPLES: readonly Sample[] = readLines(lines);
export const EXTENSION_SAMPLES: readonly Sample<Step | Wait>[] = readLines(extensionLines);

/** Runs lifecycle samples on one contract of interface 1, and counts the steps. */
export async function runSamples(chain: TestChain, samples: readonly Sample[]): Promise<number> {
  const { policy: joined, parts } = joinPolicies(
    samples.map(({ policy }) => readValid(policy)),
    1,
  );
  const deployed = await deployPolicy(chain, joined);
  for (const [i, { policy, creator, steps }] of samples.entries()) {
    const twin = await openTwinCase(deployed, creator);
    for (const step of steps) {
      const operation = toOperation(parts[i], step);
      const allowed = (await twin.perform(operation, step.stale)) === 'allowed';
      const state = stateOf(twin.state(), operation.role, step.actor);
      assert.deepEqual({ policy, ...step, allowed, state }, { policy, ...step });
    }
  }
  return countSteps(samples);
}

/** The same on interface 2, where each sample runs twice: with direct calls, and with a packet for each step. */
export async function runExtensionSamples(chain: TestChain, samples: readonly Sample<Step | Wait>[]): Promise<number> {
  const { policy: joined, parts } = joinPolicies(
    samples.map(({ policy }) => readValid(policy)),
    2,
  );
  const deployed = await deployPolicy(chain, joined);
  for (const [i, { policy, creator, steps }] of samples.entries()) {
    const simulation = await startSimulation(deployed);
    const [direct, signed] = [simulation.openCase(creator), simulation.openCase(creator)];
    for (const step of steps) {
      if (step.op === 'wait') simulation.wait(step.seconds);
      else {
        const operation = toOperation(parts[i], step);
        const outcome = direct.send(operation, step.stale);
        assert.equal(signed.submit([operation], step.stale ? 0 : undefined), outcome);
        const state = stateOf(direct.state(), operation.role, step.actor);
        assert.deepEqual({ policy, ...step, allowed: outcome === 'allowed', state }, { policy, ...step });
      }
      if (step.op === 'wait' || step.allowed) direct.checkState();
    }
    signed.checkState();
    await simulation.run();
  }
  return countSteps(samples);
}

function toOperation(part: Part | undefined, { op, by, as, role, actor }: Step): Operation {
  assert.ok(part);
  return { op, by, as: part.party(as), role: part.party(role), actor };
}

function countSteps(samples: readonly Sample<unknown>[]): number {
  return samples.reduce((count, { steps }) => count + steps.length, 0);
}

function readLines<T>(text: string): T[] {
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}
