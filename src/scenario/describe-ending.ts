import { satisfies } from '../language/expression.ts';
import { getStatement, labelRole, type Party, type Policy, type Role, type RoleId, SELF } from '../language/policy.ts';
import { type CaseState, isComplete } from '../lifecycle/case-state.ts';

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
    const named = roles.slice(0, MOST_NAMED).map((role) => labelRole(policy, role));
    const rest = roles.length > MOST_NAMED ? [`${roles.length - MOST_NAMED} more`] : [];
    return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format([...named, ...rest]);
  };
  const lost = findLostRoles(policy, state);
  if (lost.length > 0)
    return { kind: 'stuck', sentence: `Whatever anyone does now, nobody can ever hold ${name(lost)}.` };
  const bound = new Set(state.bindings.filter((each) => each.state === 'bound').map((each) => each.role));
  const open = policy.roles.map(({ id }) => id).filter((id) => !bound.has(id));
  return { kind: 'open', sentence: `Nobody is bound to ${name(open)}.` };
}

/**
 * The roles that stay empty even if every role that can be held is held by everyone at once, and votes as it is
 * needed. No real case does better, so each is lost for certain; but a role that is lost may be missed.
 */
export function findLostRoles(policy: Policy, state: CaseState): RoleId[] {
  const held = new Set<Party>([
    SELF,
    ...state.bindings.flatMap((each) => (each.state === 'nominated' ? [] : each.role)),
  ]);
  const isHeld = (party: Party): boolean => held.has(party);

  function canBeFilled({ id, multi }: Role): boolean {
    for (const { role, request } of state.bindings) {
      const endorsement = role === id && request && getStatement(policy, request.statement).endorsement;
      if (!endorsement) continue;
      const mayVote = (party: Party): boolean =>
        isHeld(party) && !request.accepted.includes(party) && !request.rejected.includes(party);
      if (satisfies(endorsement, (party) => request.accepted.includes(party) || mayVote(party))) return true;
      const cannotFail = satisfies(endorsement, (party) => !request.rejected.includes(party) && !mayVote(party));
      if (cannotFail && !multi) return false;
    }
    return policy.statements.some(
      ({ verb, role, requester, constraint, endorsement }) =>
        verb === 'nominate' &&
        role === id &&
        isHeld(requester) &&
        (!constraint || constraint.negated || satisfies(constraint.expression, isHeld)) &&
        (!endorsement || satisfies(endorsement, isHeld)),
    );
  }

  for (let size = 0; size !== held.size; ) {
    size = held.size;
    for (const role of policy.roles) if (!isHeld(role.id) && canBeFilled(role)) held.add(role.id);
  }
  return policy.roles.map(({ id }) => id).filter((id) => !isHeld(id));
}
