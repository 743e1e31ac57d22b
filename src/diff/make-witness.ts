import { writeDuration } from '../language/duration.ts';
import { joinWords } from '../language/join-words.ts';
import { labelRole, type Policy } from '../language/policy.ts';
import { findPendingStatement } from '../lifecycle/apply-operation.ts';
import { type BindingState, stateOf } from '../lifecycle/case-state.ts';
import { describeOperation } from '../lifecycle/describe-operation.ts';
import type { Step } from '../lifecycle/operation.ts';
import type { Action } from '../scenario/scenario.ts';
import { writeScenario, writeSteps } from '../scenario/write-step.ts';
import type { Trace } from '../verifier/verdict.ts';
import { matchRoles, type Version, type Versions } from './align-policies.ts';
import { type Divergence, listDifferences } from './run-in-step.ts';

/** A trace that two versions treat alike up to its last step, which one refuses or which ends in different states. */
export interface DiffWitness extends Trace {
  readonly summary: string;
  /** The version that allows every step, and whose role numbers the trace has: the new one if both do. */
  readonly version: Version;
  /** A scenario that passes on the new version only, unless that has dropped a role of the last step. */
  readonly scenario?: string;
}

const STATES: Record<BindingState, string> = {
  unbound: 'does not hold',
  nominated: 'is nominated for',
  bound: 'holds',
  releasing: 'is being released from',
};

export function makeWitness(
  policies: Versions<Policy>,
  aligned: Versions<Policy>,
  divergence: Divergence,
): DiffWitness {
  const version = divergence.results.new.refusal ? 'old' : 'new';
  const id = matchRoles(aligned[version].roles, policies[version].roles);
  const steps = divergence.steps.map(
    (step): Step => (step.op === 'wait' ? step : { ...step, as: id(step.as), role: id(step.role) }),
  );
  const summary = describe(aligned[version], divergence);
  return {
    summary,
    version,
    creator: divergence.creator,
    operations: steps.filter((step) => step.op !== 'wait'),
    steps,
    scenario: writeAsScenario(policies.new, divergence, summary),
  };
}

function describe(policy: Policy, { creator, steps, results }: Divergence): string {
  const last = steps.at(-1);
  const { before } = results[results.new.refusal ? 'old' : 'new'];
  let step = `${creator} creates the case`;
  if (last?.op === 'wait') step = `After ${writeDuration(last.seconds)}`;
  else if (last) step = describeOperation(policy, last, String, findPendingStatement(policy, before, last)?.verb);

  if (results.new.refusal) return `${step}: the old version allows it, and the new one refuses.`;
  if (results.old.refusal) return `${step}: the old version refuses it, and the new one allows it.`;
  const tell = (version: Version): string =>
    joinWords(
      listDifferences(results).map(
        ({ role, actor }) =>
          `${actor} ${STATES[stateOf(results[version].after, role, actor)]} ${labelRole(policy, role)}`,
      ),
      'and',
      3,
    );
  return `${step}: in the old version ${tell('old')}, and in the new one ${tell('new')}.`;
}

/** The new version's roles keep their numbers when aligned, so its steps need no renumbering. */
function writeAsScenario(policy: Policy, { creator, steps, results }: Divergence, summary: string): string | undefined {
  const isKnown = (role: number): boolean => role <= policy.roles.length;
  if (!steps.every((step) => step.op === 'wait' || (isKnown(step.as) && isKnown(step.role)))) return undefined;
  const isRefused = results.new.refusal !== undefined;
  const facts = listDifferences(results).filter(({ role }) => isKnown(role));
  if (steps.length + facts.length === 0) return undefined;
  const actions: Action[] = [
    { kind: 'create', actor: creator },
    ...steps.map(
      (step, index): Action =>
        step.op === 'wait'
          ? { kind: 'wait', seconds: step.seconds }
          : { kind: 'operate', operation: step, refused: isRefused && index === steps.length - 1 },
    ),
    ...facts.map(
      ({ role, actor }): Action => ({
        kind: 'expect-state',
        role,
        actor,
        state: stateOf(results.new.after, role, actor),
      }),
    ),
  ];
  const title = `Changed: ${summary.slice(0, Math.min(summary.indexOf(': '), 100))}`;
  return writeScenario(
    'This passes on this version, and fails on the one that it was compared with.',
    title,
    writeSteps(policy, actions),
  );
}
