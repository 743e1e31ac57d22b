import { createLocator } from '../language/diagnostic.ts';
import { joinWords } from '../language/join-words.ts';
import { getRole, type Policy, type Range } from '../language/policy.ts';
import { citePath } from './clean-name.ts';
import type { ImportNote, NoteCode } from './import-note.ts';
import { matchRoles, matchTasks } from './match-policy.ts';
import type { Outline } from './outline-models.ts';

/** Lists where a policy says something else than the models, or more. What it lacks is not listed. */
export function comparePolicy(outline: Outline, policy: Policy, text: string): ImportNote[] {
  const roles = matchRoles(outline, policy);
  const tasks = matchTasks(outline, policy);
  const locate = createLocator(text);
  const notes: ImportNote[] = [];
  const add = (code: NoteCode, range: Range | undefined, message: string): void => {
    notes.push({ code, message, at: range && locate(range.from) });
  };

  if (!roles.get(outline.creator)?.creator) {
    const creators = policy.roles.filter((role) => role.creator);
    const names = joinWords(creators.map(citePath), 'and');
    add(
      'mismatch',
      creators[0]?.range,
      `${citePath(outline.creator)} starts the process, but the case-creator is ${names}.`,
    );
  }
  for (const [drawn, written] of tasks) {
    if (!drawn.role || roles.get(drawn.role)?.id === written.role) continue;
    const performer = citePath(getRole(policy, written.role));
    const message = `The model gives ${citePath(written)} to ${citePath(drawn.role)}, but the policy gives it to ${performer}.`;
    add('mismatch', written.range, message);
  }
  const drawnRoles = new Set(roles.values());
  const drawnMulti = new Set([...roles].filter(([drawn]) => drawn.multi).map(([, written]) => written));
  for (const role of policy.roles) {
    if (!drawnRoles.has(role)) add('not-in-model', role.range, `The role ${citePath(role)} has no task in the model.`);
    else if (role.multi && !drawnMulti.has(role)) {
      add('mismatch', role.range, `${citePath(role)} is multi-instance, but none of its tasks in the model is.`);
    }
  }
  const drawnTasks = new Set(tasks.values());
  for (const task of policy.tasks) {
    if (!drawnTasks.has(task)) add('not-in-model', task.range, `The task ${citePath(task)} is not in the model.`);
  }
  return notes;
}
