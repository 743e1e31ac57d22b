import { listPerformers, type Policy, spellParty } from '../../language/policy.ts';
import { applyOperation } from '../../lifecycle/apply-operation.ts';
import { type CaseState, createCase } from '../../lifecycle/case-state.ts';
import { listOperations } from '../../lifecycle/list-operations.ts';
import type { Step } from '../../lifecycle/operation.ts';
import { passTime } from '../../lifecycle/pass-time.ts';
import { listSteps } from '../../verifier/verdict.ts';
import type { Difference } from '../diff-policies.ts';
import type { DiffWitness } from '../make-witness.ts';

// The definition of "the same", run as it stands on the lifecycle: the oracle of `diffPolicies`. It shares no code with it.

type Pair<T> = readonly [T, T];

const ACTORS = ['a', 'b', 'c'];

/** What is wrong with a difference, and whether plain search came to the end of the states of three actors. */
export function compareWithSearch(
  policies: Pair<Policy>,
  { same, witnesses }: Difference,
  maxStates: number,
): { faults: string[]; isWhole: boolean } {
  const faults = witnesses
    .filter((witness) => !replays(policies, witness))
    .map(({ summary }) => `no witness: ${summary}`);
  const areAlike = describeNames(policies[0]) === describeNames(policies[1]);
  if (same === false && areAlike && witnesses.length === 0) faults.push('different, with no witness');
  if (same !== false && !areAlike) faults.push('roles or tasks differ');
  const differs = same === true ? searchInStep(policies, maxStates) : false;
  if (differs) faults.push('called the same, but a case differs');
  return { faults, isWhole: differs !== undefined };
}

/** Whether some sequence of steps is treated differently; `undefined` if there are too many states to tell. */
export function searchInStep(policies: Pair<Policy>, maxStates: number): boolean | undefined {
  const start = [createCase(policies[0], 'a'), createCase(policies[1], 'a')] as const;
  if (!agree(policies, start)) return true;
  const seen = new Map([[describePair(start), start]]);
  for (const states of seen.values()) {
    for (const side of [0, 1] as const) {
      const deadlines = states[side].bindings.flatMap(({ request }) => request?.deadline ?? []);
      const waits = deadlines.map((deadline): Step => ({ op: 'wait', seconds: deadline - (states[side].time ?? 0) }));
      for (const step of [...listOperations(policies[side], states[side], ACTORS), ...waits]) {
        const next = takeBoth(policies, states, policies[side], step);
        if (!next) return true;
        const key = describePair(next);
        if (!seen.has(key)) seen.set(key, next);
      }
    }
    if (seen.size > maxStates) return undefined;
  }
  return false;
}

function replays(policies: Pair<Policy>, witness: DiffWitness): boolean {
  const start = [createCase(policies[0], witness.creator), createCase(policies[1], witness.creator)] as const;
  let states = agree(policies, start) ? start : undefined;
  const owner = policies[witness.version === 'old' ? 0 : 1];
  let own: CaseState | undefined = createCase(owner, witness.creator);
  for (const step of listSteps(witness)) {
    if (!states || !own) return false;
    states = takeBoth(policies, states, owner, step);
    own = take(owner, own, owner, step);
  }
  return !states && own !== undefined;
}

/** Both states after a step that has the role numbers of `owner`, unless a version refuses it or they differ. */
function takeBoth(
  policies: Pair<Policy>,
  states: Pair<CaseState>,
  owner: Policy,
  step: Step,
): Pair<CaseState> | undefined {
  const [a, b] = [take(policies[0], states[0], owner, step), take(policies[1], states[1], owner, step)];
  return a && b && agree(policies, [a, b]) ? [a, b] : undefined;
}

function take(policy: Policy, state: CaseState, owner: Policy, step: Step): CaseState | undefined {
  if (step.op === 'wait') return passTime(policy, state, step.seconds);
  const id = (party: number): number =>
    party && (policy.roles.find(({ path }) => path === spellParty(owner, party))?.id ?? -1);
  const outcome = applyOperation(policy, state, { ...step, as: id(step.as), role: id(step.role) });
  return outcome.allowed ? outcome.state : undefined;
}

function agree(policies: Pair<Policy>, states: Pair<CaseState>): boolean {
  const describe = (side: 0 | 1): string =>
    states[side].bindings
      .map(({ role, actor, state }) => `${spellParty(policies[side], role)} ${actor} ${state}`)
      .sort()
      .join();
  return describe(0) === describe(1);
}

function describePair(states: Pair<CaseState>): string {
  const describe = ({ bindings, time = 0 }: CaseState): string[] =>
    bindings
      .map(({ request, ...rest }) =>
        JSON.stringify([rest, request && { ...request, deadline: request.deadline && request.deadline - time }]),
      )
      .sort();
  return JSON.stringify(states.map(describe));
}

function describeNames(policy: Policy): string {
  return [
    ...policy.roles.map(({ path, creator, multi }) => `${path} ${creator} ${multi}`),
    ...policy.tasks.map(
      (task) =>
        `${task.path} ${listPerformers(task)
          .map((role) => spellParty(policy, role))
          .sort()}`,
    ),
  ]
    .sort()
    .join();
}
