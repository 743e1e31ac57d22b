import type { Named } from '../language/look-up.ts';
import { nameKey, pathKey } from '../language/name.ts';
import { listPerformers, type Policy, type Role, type Task } from '../language/policy.ts';
import type { Outline, OutlineRole, OutlineTask } from './outline-models.ts';
import { pairUp } from './pair-up.ts';

/** The policy's role for each of the model's that it has: the one in the same scope, or the one that its name would find. */
export function matchRoles(outline: Outline, policy: Policy): Map<OutlineRole, Role> {
  const byPath = new Map(policy.roles.map((role) => [keyOf(role), role]));
  const matches = new Map<OutlineRole, Role>();
  for (const role of outline.roles) {
    for (let depth = role.scope.length; depth >= 0 && !matches.has(role); depth--) {
      const match = byPath.get(keyOf({ name: role.name, scope: role.scope.slice(0, depth) }));
      if (match) matches.set(role, match);
    }
  }
  return matchMoved(outline.roles, policy.roles, matches);
}

/** The policy's task for each of the model's that it has. */
export function matchTasks(outline: Outline, policy: Policy): Map<OutlineTask, Task> {
  const byPath = new Map(policy.tasks.map((task) => [keyOf(task), task]));
  const matches = new Map<OutlineTask, Task>();
  for (const task of outline.tasks) {
    const match = byPath.get(keyOf(task));
    if (match) matches.set(task, match);
  }
  return matchMoved(outline.tasks, policy.tasks, matches);
}

/** Whether the policy gives a task to the very roles that the model does. `roles` are from `matchRoles`. */
export function hasSamePerformers(drawn: OutlineTask, written: Task, roles: ReadonlyMap<OutlineRole, Role>): boolean {
  const ids = new Set(drawn.roles.map((role) => roles.get(role)?.id));
  const performers = new Set(listPerformers(written));
  return ids.size === performers.size && [...performers].every((id) => ids.has(id));
}

/** Adds the pairs that one side has at the root and the other in a scope, where the name leaves no doubt. */
function matchMoved<Drawn extends Named, Written extends Named>(
  drawn: readonly Drawn[],
  written: readonly Written[],
  matches: Map<Drawn, Written>,
): Map<Drawn, Written> {
  const taken = new Set(matches.values());
  const pairs = pairUp(
    drawn.filter((each) => !matches.has(each)),
    written.filter((each) => !taken.has(each)),
    [({ name }) => nameKey(name)],
  );
  for (const [item, match] of pairs) if (item.scope.length === 0 || match.scope.length === 0) matches.set(item, match);
  return matches;
}

export function keyOf({ name, scope }: Named): string {
  return pathKey([...scope, name]);
}
