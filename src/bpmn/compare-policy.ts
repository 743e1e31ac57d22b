import { getRole, type Policy } from '../language/policy.ts';
import { citePath } from './clean-name.ts';
import type { ImportNote } from './import-note.ts';
import { matchRoles, matchTasks } from './match-policy.ts';
import type { Outline } from './outline-models.ts';

/** Lists where a policy says something else than the models, or more. What it lacks is not listed. */
export function comparePolicy(outline: Outline, policy: Policy): ImportNote[] {
  const roles = matchRoles(outline, policy);
  const tasks = matchTasks(outline, policy);
  const mismatches: string[] = [];
  const extras: string[] = [];

  if (!roles.get(outline.creator)?.creator) {
    const creators = policy.roles.filter((role) => role.creator).map(citePath);
    mismatches.push(
      `${citePath(outline.creator)} starts the process, but the case-creator is ${creators.join(' and ')}.`,
    );
  }
  for (const [drawn, written] of tasks) {
    if (!drawn.role || roles.get(drawn.role)?.id === written.role) continue;
    const performer = citePath(getRole(policy, written.role));
    mismatches.push(
      `The model gives ${citePath(written)} to ${citePath(drawn.role)}, but the policy gives it to ${performer}.`,
    );
  }
  const drawnRoles = new Set(roles.values());
  const drawnMulti = new Set([...roles].filter(([drawn]) => drawn.multi).map(([, written]) => written));
  for (const role of policy.roles) {
    if (!drawnRoles.has(role)) extras.push(`The role ${citePath(role)} has no task in the model.`);
    else if (role.multi && !drawnMulti.has(role)) {
      mismatches.push(`${citePath(role)} is multi-instance, but none of its tasks in the model is.`);
    }
  }
  const drawnTasks = new Set(tasks.values());
  for (const task of policy.tasks)
    if (!drawnTasks.has(task)) extras.push(`The task ${citePath(task)} is not in the model.`);

  return [
    ...mismatches.map((message): ImportNote => ({ code: 'mismatch', message })),
    ...extras.map((message): ImportNote => ({ code: 'not-in-model', message })),
  ];
}
