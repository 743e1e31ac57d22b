import { listParties, satisfies } from '../language/expression.ts';
import { type Party, type Policy, SELF } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { type CaseState, createCase, listHolders } from '../lifecycle/case-state.ts';
import { listOperations } from '../lifecycle/list-operations.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { searchPlainly } from './testing/plain-search.ts';
import type { Verdict } from './verdict.ts';

export function verifyPolicy(policy: Policy, { maxStates = 5000 }: { maxStates?: number } = {}): Verdict {
  const safe = new Set<Party>([SELF]);
  const has = (party: Party): boolean => safe.has(party);
  for (let size = 0; size !== safe.size; ) {
    size = safe.size;
    for (const role of policy.roles) {
      const own = policy.statements.filter((each) => each.role === role.id);
      const ways = own.filter((each) => each.verb === 'nominate');
      const open = ways.some(
        ({ requester, constraint }) =>
          has(requester) &&
          (!constraint ||
            constraint.negated ||
            [...safe].some((one) => satisfies(constraint.expression, (p) => p === one))),
      );
      const answered = ways.every((each) => listParties(each.endorsement).every(has));
      if ((role.creator && own.length === ways.length) || (open && answered)) safe.add(role.id);
    }
  }
  const roles = policy.roles.map((role) => role.id).filter((id) => !has(id));
  if (roles.length === 0) return { kind: 'consistent', completable: true };
  const bounds = { maxStates: Math.min(maxStates, 5000), holders: 2, spare: 0 };
  const result = policy.roles.some((role) => role.multi) ? undefined : searchPlainly(policy, bounds);
  if (!result) return { kind: 'undecided', completable: null, roles, maxStates };
  if (result.consistent) return { kind: 'consistent', completable: true };
  const queue: [CaseState, Operation[]][] = [[createCase(policy, 'alice'), []]];
  for (const [state, operations] of queue) {
    if (!searchPlainly(policy, bounds, state)?.completable) {
      const stuck = roles.filter((id) => listHolders(state, id).length === 0);
      const explanation = ['Some roles can never be filled.'];
      const counterexample = {
        creator: 'alice',
        operations,
        lostAt: operations.length,
        stuck,
        explanation,
        blamed: [],
      };
      return { kind: 'inconsistent', completable: result.completable, counterexample };
    }
    if (queue.length > 5000) continue;
    for (const operation of listOperations(policy, state, ['alice', 'bob', 'carl'])) {
      const outcome = applyOperation(policy, state, operation);
      if (outcome.allowed) queue.push([outcome.state, [...operations, operation]]);
    }
  }
  return { kind: 'undecided', completable: result.completable, roles, maxStates };
}
