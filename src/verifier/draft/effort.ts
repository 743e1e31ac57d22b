import type { Expression, Party, RoleId } from '../../language/policy.ts';
import type { Profile } from '../focus/profile.ts';

/** A move on one role of one actor. A blank profile stands for any new actor. */
export interface Change {
  readonly profile: Profile;
  readonly role: RoleId;
}

/** What it takes to bring something about. `steps` counts a change as often as it is needed. */
export interface Effort {
  readonly steps: number;
  readonly change?: Change;
  readonly needs: readonly Effort[];
}

export const NONE: Effort = { steps: 0, needs: [] };
export const ENDLESS: Effort = { steps: Infinity, needs: [] };

export function step(profile: Profile, role: RoleId, before: Effort): Effort {
  return before === ENDLESS ? ENDLESS : { steps: before.steps + 1, change: { profile, role }, needs: [before] };
}

export function both(one: Effort, other: Effort): Effort {
  if (one === NONE || other === ENDLESS) return other;
  if (other === NONE || one === ENDLESS) return one;
  return { steps: one.steps + other.steps, needs: [one, other] };
}

export function either(one: Effort, other: Effort): Effort {
  return other.steps < one.steps ? other : one;
}

export function sum(efforts: readonly Effort[]): Effort {
  return efforts.reduce(both, NONE);
}

export function least(efforts: readonly Effort[]): Effort {
  return efforts.reduce(either, ENDLESS);
}

/** It takes every operand of the kind `all`, and the easiest of the other kind. */
export function weigh(expression: Expression, effortOf: (party: Party) => Effort, all: 'and' | 'or'): Effort {
  if (expression.kind === 'party') return effortOf(expression.party);
  const join = expression.kind === all ? both : either;
  let effort = expression.kind === all ? NONE : ENDLESS;
  for (const operand of expression.operands) effort = join(effort, weigh(operand, effortOf, all));
  return effort;
}

/** The changes that it takes, each once, or nothing if no changes will do. */
export function listChanges(effort: Effort): Change[] | undefined {
  if (effort === ENDLESS) return undefined;
  const efforts = new Set([effort]);
  for (const { needs } of efforts) for (const need of needs) efforts.add(need);
  return [...efforts].flatMap(({ change }) => change ?? []);
}
