import { hasSamePerformers, matchRoles, matchTasks } from '../../bpmn/match-policy.ts';
import type { Outline, OutlineTask } from '../../bpmn/outline-models.ts';
import { getRole, listPerformers, type Policy, type Range } from '../../language/policy.ts';
import { canPerform } from '../../lifecycle/case-state.ts';
import type { OpenCase } from '../cases/open-case-store.ts';

export interface TaskRow {
  readonly task: OutlineTask;
  /** The names of the roles that the policy gives it; the model's, while the policy has errors. */
  readonly role: string | undefined;
  /** The names of the roles that the model gives it, where the policy gives it others or none. */
  readonly drawnRole: string | undefined;
  /** Its `performs` statement. */
  readonly range: Range | undefined;
  /** Whether the open case's account can perform it. */
  readonly mine: boolean;
}

/** Each task of the models, as the policy in the editor and the open case see it. */
export function listTaskRows(outline: Outline, policy: Policy | undefined, openCase: OpenCase | undefined): TaskRow[] {
  const roles = policy && matchRoles(outline, policy);
  const tasks = policy && matchTasks(outline, policy);
  // The case runs on the deployed policy, whatever the editor says by now.
  const deployed = openCase && matchTasks(outline, openCase.policy);
  return outline.tasks.map((task) => {
    const id = deployed?.get(task)?.id;
    const mine = !!openCase && id !== undefined && canPerform(openCase.policy, openCase.state, id, openCase.account);
    const drawnRole = joinNames(task.roles);
    if (!policy || !roles) return { task, role: drawnRole, drawnRole: undefined, range: undefined, mine };
    const written = tasks?.get(task);
    return {
      task,
      role: written && joinNames(listPerformers(written).map((id) => getRole(policy, id))),
      drawnRole: written && hasSamePerformers(task, written, roles) ? undefined : drawnRole,
      range: written?.range,
      mine,
    };
  });
}

function joinNames(roles: readonly { readonly name: string }[]): string | undefined {
  return roles.map(({ name }) => name).join(' or ') || undefined;
}
