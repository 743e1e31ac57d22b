import { type Policy, SELF } from '../../src/language/policy.ts';
import { applyOperation } from '../../src/lifecycle/apply-operation.ts';
import { type CaseState, createCase } from '../../src/lifecycle/case-state.ts';
import type { Operation, Step } from '../../src/lifecycle/operation.ts';
import { passTime } from '../../src/lifecycle/pass-time.ts';
import type { Deployed } from './deploy-text.ts';
import { type SimulatedCase, startSimulation } from './simulation.ts';

const ACTORS = ['ann', 'bob', 'cy'] as const;
const [CREATOR] = ACTORS;
const OPS: readonly Operation['op'][] = ['nominate', 'release', 'replace', 'accept', 'reject', 'withdraw'];
const DAY: Step = { op: 'wait', seconds: 86_400 };

/**
 * Brings the contract to every state that three actors can reach with these roles, a day passing at a time, and tries
 * every operation there. Two states are one if they differ only in turns or in the order of votes.
 */
export async function exploreRoles(
  deployed: Deployed,
  roles: readonly number[],
): Promise<{ states: number; operations: number }> {
  const { policy } = deployed;
  const operations = OPS.flatMap((op) =>
    [SELF, ...roles].flatMap((as) =>
      roles.flatMap((role) => ACTORS.flatMap((by) => ACTORS.map((actor): Operation => ({ op, by, as, role, actor })))),
    ),
  );
  const start = createCase(policy, CREATOR);
  const reached = new Map([[nameState(start), { state: start, path: [] as readonly Step[] }]]);
  for (const { state, path } of reached.values()) {
    const simulation = await startSimulation(deployed);
    const replay = (steps: readonly Step[]): SimulatedCase => {
      const simulated = simulation.openCase(CREATOR);
      for (const step of steps) {
        if (step.op === 'wait') simulation.wait(step.seconds);
        else simulated.send(step);
      }
      return simulated;
    };
    const outcomes = [DAY, ...operations].map((step) => ({ step, next: advance(policy, state, step) }));
    // A refusal changes nothing, so one case serves for all of them.
    const here = replay(path);
    for (const { step, next } of outcomes) if (!next && step.op !== 'wait') here.send(step);
    for (const actor of ACTORS) here.checkAccount(actor, roles);
    for (const { step, next } of outcomes) {
      if (!next) continue;
      replay([...path, step]).checkState();
      if (!reached.has(nameState(next))) reached.set(nameState(next), { state: next, path: [...path, step] });
    }
    await simulation.run();
  }
  return { states: reached.size, operations: reached.size * operations.length };
}

function advance(policy: Policy, state: CaseState, step: Step): CaseState | undefined {
  if (step.op === 'wait') return passTime(policy, state, step.seconds);
  const outcome = applyOperation(policy, state, step);
  return outcome.allowed ? outcome.state : undefined;
}

function nameState({ bindings, time = 0 }: CaseState): string {
  const sort = (values: readonly unknown[] = []): string[] => values.map((each) => JSON.stringify(each)).sort();
  const names = bindings.map(({ request, ...binding }) => [
    binding,
    request && [
      request.statement,
      request.by,
      request.deadline === undefined ? null : request.deadline - time,
      ...[request.accepted, request.rejected, request.quorumVotes].map(sort),
    ],
  ]);
  return sort(names).join();
}
