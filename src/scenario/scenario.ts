import type { Range, RoleId } from '../language/policy.ts';
import type { Actor, BindingState } from '../lifecycle/case-state.ts';
import type { Operation, Refusal } from '../lifecycle/operation.ts';

export type Action =
  | { readonly kind: 'create'; readonly actor: Actor }
  /** With `because`, no other refusal will do. */
  | { readonly kind: 'operate'; readonly operation: Operation; readonly refused: boolean; readonly because?: Refusal }
  | { readonly kind: 'wait'; readonly seconds: number }
  | { readonly kind: 'expect-state'; readonly actor: Actor; readonly role: RoleId; readonly state: BindingState }
  | { readonly kind: 'expect-task'; readonly actor: Actor; readonly task: number; readonly can: boolean };

export type ScenarioStep = Action & { readonly range: Range };

export interface Heading {
  readonly name: string;
  /** Where the name is written. */
  readonly range: Range;
}

/** One new case of a policy. Its first step, and no other, creates the case. */
export interface Scenario extends Heading {
  readonly steps: readonly ScenarioStep[];
}

/** Everyone whom the steps name, in order of appearance. */
export function listActors(steps: readonly Action[]): Actor[] {
  const actors = steps.flatMap((step): Actor[] => {
    if (step.kind === 'wait') return [];
    return step.kind === 'operate' ? [step.operation.by, step.operation.actor] : [step.actor];
  });
  return [...new Set(actors)];
}
