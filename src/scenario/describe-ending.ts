import { joinWords } from '../language/join-words.ts';
import { labelRole, type Policy, type RoleId } from '../language/policy.ts';
import { type CaseState, isComplete, listUnfilledRoles } from '../lifecycle/case-state.ts';
import { findStuckRoles } from '../verifier/find-stuck-roles.ts';

export interface Ending {
  /** `stuck` is proved. An `open` case may or may not be able to complete. */
  readonly kind: 'complete' | 'stuck' | 'open';
  readonly sentence: string;
}

const MOST_NAMED = 8;

/** Where a scenario has left its case. */
export function describeEnding(policy: Policy, state: CaseState): Ending {
  if (isComplete(policy, state)) {
    const which = policy.roles.some(({ optional }) => optional) ? 'role that is not optional' : 'role';
    return { kind: 'complete', sentence: `Every ${which} has its actor.` };
  }
  const name = (roles: readonly RoleId[]): string => {
    const labels = roles.map((role) => labelRole(policy, role));
    return joinWords(labels, 'or', MOST_NAMED);
  };
  const lost = findStuckRoles(policy, state);
  const isAnyHeld = (roles: readonly RoleId[]): boolean =>
    state.bindings.some((each) => each.state === 'bound' && roles.includes(each.role));
  if (lost.length > 0) {
    const who = isAnyHeld(lost) ? 'too few' : 'nobody';
    return { kind: 'stuck', sentence: `Whatever anyone does now, ${who} can ever hold ${name(lost)}.` };
  }
  const open = listUnfilledRoles(policy, state);
  return { kind: 'open', sentence: `${isAnyHeld(open) ? 'Too few are' : 'Nobody is'} bound to ${name(open)}.` };
}
