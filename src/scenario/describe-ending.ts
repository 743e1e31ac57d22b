import { joinWords } from '../language/join-words.ts';
import { labelRole, type Policy, type RoleId } from '../language/policy.ts';
import { type CaseState, isComplete } from '../lifecycle/case-state.ts';
import { findStuckRoles } from '../verifier/find-stuck-roles.ts';

export interface Ending {
  /** `stuck` is proved. An `open` case may or may not be able to complete. */
  readonly kind: 'complete' | 'stuck' | 'open';
  readonly sentence: string;
}

const MOST_NAMED = 8;

/** Where a scenario has left its case. */
export function describeEnding(policy: Policy, state: CaseState): Ending {
  if (isComplete(policy, state)) return { kind: 'complete', sentence: 'Every role has its actor.' };
  const name = (roles: readonly RoleId[]): string => {
    const labels = roles.map((role) => labelRole(policy, role));
    return joinWords(labels, 'or', MOST_NAMED);
  };
  const lost = findStuckRoles(policy, state);
  if (lost.length > 0)
    return { kind: 'stuck', sentence: `Whatever anyone does now, nobody can ever hold ${name(lost)}.` };
  const bound = new Set(state.bindings.filter((each) => each.state === 'bound').map((each) => each.role));
  const open = policy.roles.map(({ id }) => id).filter((id) => !bound.has(id));
  return { kind: 'open', sentence: `Nobody is bound to ${name(open)}.` };
}
