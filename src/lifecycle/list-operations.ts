import { listParties } from '../language/expression.ts';
import { getStatement, type Party, type Policy, SELF } from '../language/policy.ts';
import { applyOperation } from './apply-operation.ts';
import { type Actor, type CaseState, listHolders } from './case-state.ts';
import type { Operation } from './operation.ts';

/** Every operation that is allowed now, where nominations may name any of `nominees`. */
export function listOperations(policy: Policy, state: CaseState, nominees: readonly Actor[]): Operation[] {
  const callers = (as: Party, actor: Actor): Actor[] => (as === SELF ? [actor] : listHolders(state, as));
  const candidates: Operation[] = [];
  for (const { verb: op, requester: as, role } of policy.statements) {
    for (const actor of op === 'nominate' ? nominees : listHolders(state, role)) {
      for (const by of callers(as, actor)) candidates.push({ op, by, as, role, actor });
    }
  }
  for (const { role, actor, request } of state.bindings) {
    for (const as of listParties(request && getStatement(policy, request.statement).endorsement)) {
      for (const by of callers(as, actor)) {
        candidates.push({ op: 'accept', by, as, role, actor }, { op: 'reject', by, as, role, actor });
      }
    }
  }
  return candidates.filter((operation) => applyOperation(policy, state, operation).allowed);
}
