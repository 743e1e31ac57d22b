import type { Policy } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { type Actor, type CaseState, createCase, stateOf } from '../lifecycle/case-state.ts';
import type { Refusal, Step } from '../lifecycle/operation.ts';
import { passTime } from '../lifecycle/pass-time.ts';
import type { Versions } from './align-policies.ts';

/** What one version makes of a step. */
export interface Result {
  readonly before: CaseState;
  readonly after: CaseState;
  readonly refusal?: Refusal;
}

/** Steps that two versions treat alike, but for the last. With no steps, it is the case's creation that differs. */
export interface Divergence {
  readonly creator: Actor;
  readonly steps: readonly Step[];
  readonly results: Versions<Result>;
}

/** Plays steps on two aligned policies, up to the first that they treat differently. Steps that both refuse are left out. */
export function runInStep(policies: Versions<Policy>, creator: Actor, steps: readonly Step[]): Divergence | undefined {
  const create = (policy: Policy): Result => ({ before: { bindings: [] }, after: createCase(policy, creator) });
  let results = { old: create(policies.old), new: create(policies.new) };
  const taken: Step[] = [];
  for (const step of steps) {
    if (differ(results)) break;
    results = { old: take(policies.old, results.old.after, step), new: take(policies.new, results.new.after, step) };
    if (!(results.old.refusal && results.new.refusal)) taken.push(step);
  }
  return differ(results) ? { creator, steps: taken, results } : undefined;
}

/** The roles and actors that stand differently in two states. */
export function listDifferences(results: Versions<Result>): Pick<CaseState['bindings'][number], 'role' | 'actor'>[] {
  const [a, b] = [results.old.after, results.new.after];
  const different = [...b.bindings, ...a.bindings].filter(
    ({ role, actor }) => stateOf(a, role, actor) !== stateOf(b, role, actor),
  );
  return [...new Map(different.map(({ role, actor }) => [`${role} ${actor}`, { role, actor }])).values()];
}

function take(policy: Policy, before: CaseState, step: Step): Result {
  if (step.op === 'wait') return { before, after: passTime(policy, before, step.seconds) };
  const outcome = applyOperation(policy, before, step);
  return outcome.allowed ? { before, after: outcome.state } : { before, after: before, refusal: outcome.refusal };
}

function differ(results: Versions<Result>): boolean {
  return Boolean(results.old.refusal) !== Boolean(results.new.refusal) || listDifferences(results).length > 0;
}
