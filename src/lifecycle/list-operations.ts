import { listParties } from '../language/expression.ts';
import { getStatement, type Party, type Policy, SELF } from '../language/policy.ts';
import { applyOperation } from './apply-operation.ts';
import { type Actor, type CaseState, listHolders } from './case-state.ts';
import { NAMES_NOMINEE, type Operation } from './operation.ts';

/** Every operation that is allowed now, where nominations and replacements may name any of `nominees`. */
export function listOperations(policy: Policy, state: CaseState, nominees: readonly Actor[]): Operation[] {
  const callers = (as: Party, actor: Actor): Actor[] => (as === SELF ? [actor] : listHolders(state, as));
  const candidates: Operation[] = [];
  for (const { verb: op, requester: as, role } of policy.statements) {
    for (const actor of NAMES_NOMINEE[op] ? nominees : listHolders(state, role)) {
      for (const by of callers(as, actor)) candidates.push({ op, by, as, role, actor });
    }
  }
  for (const { role, actor, request } of state.bindings) {
    if (!request) continue;
    const { endorsement, requester } = getStatement(policy, request.statement);
    for (const as of listParties(endorsement)) {
      for (const by of callers(as, actor)) {
        candidates.push({ op: 'accept', by, as, role, actor }, { op: 'reject', by, as, role, actor });
      }
    }
    for (const by of callers(requester, actor)) candidates.push({ op: 'withdraw', by, as: requester, role, actor });
  }
  return candidates.filter((operation) => applyOperation(policy, state, operation).allowed);
}
