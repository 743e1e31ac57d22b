import { createLocator } from '../language/diagnostic.ts';
import { joinWords } from '../language/join-words.ts';
import { pathKey } from '../language/name.ts';
import { getRole, listPerformers, type Policy, type Range, type Task } from '../language/policy.ts';
import { citeName, citePath, citePerformers, citeScope } from './clean-name.ts';
import { type ImportNote, type NoteCode, sortNotes } from './import-note.ts';
import { hasSamePerformers, keyOf, matchRoles, matchTasks } from './match-policy.ts';
import type { Outline, OutlineTask } from './outline-models.ts';

/** All there is to say of the models beside a policy, or beside a text that has errors. */
export function listNotes(outline: Outline, policy: Policy | undefined, text: string): ImportNote[] {
  if (!policy) return sortNotes(outline.notes);
  return sortNotes([...listOpenNotes(outline, matchTasks(outline, policy)), ...comparePolicy(outline, policy, text)]);
}

/** The outline's own notes. A task with no role in the model is not left out once the policy has it. */
export function listOpenNotes({ notes }: Outline, written: ReadonlyMap<OutlineTask, Task>): ImportNote[] {
  const settled = new Set([...written.keys()].flatMap(({ note }) => (note?.code === 'no-role' ? [note.message] : [])));
  return notes.filter(({ message }) => !settled.has(message));
}

/** Lists where a policy says something else than the models, or more. What it lacks is not listed. */
function comparePolicy(outline: Outline, policy: Policy, text: string): ImportNote[] {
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
  for (const [drawn, written] of [...roles, ...tasks]) {
    if (pathKey(drawn.scope) === pathKey(written.scope)) continue;
    const message = `The model has ${citeName(drawn.name)} ${citeScope(drawn.scope)}, but the policy has it ${citeScope(written.scope)}.`;
    add('mismatch', written.range, message);
  }
  for (const [drawn, written] of tasks) {
    if (hasSamePerformers(drawn, written, roles)) continue;
    const performers = citePerformers(listPerformers(written).map((id) => getRole(policy, id)));
    const hasRole = drawn.roles.length > 0;
    const message = `The model gives ${citePath(written)} to ${hasRole ? citePerformers(drawn.roles) : 'no role'}, but the policy gives it to ${performers}.`;
    add(hasRole ? 'mismatch' : 'not-in-model', written.range, message);
  }
  const scopes = new Set([pathKey([]), ...outline.scopes.map(keyOf)]);
  const drawnRoles = new Set(roles.values());
  const drawnMulti = new Set([...roles].filter(([drawn]) => drawn.multi).map(([, written]) => written));
  for (const role of policy.roles) {
    if (drawnRoles.has(role)) {
      if (!role.multi || drawnMulti.has(role)) continue;
      add('mismatch', role.range, `${citePath(role)} is multi-instance, but none of its tasks in the model is.`);
    } else if (scopes.has(pathKey(role.scope))) {
      add('not-in-model', role.range, `The role ${citePath(role)} has no task in the model.`);
    } else {
      const message = `The policy has ${citeName(role.name)} ${citeScope(role.scope)}, but the model has no such scope.`;
      add('mismatch', role.range, message);
    }
  }
  const drawnTasks = new Set(tasks.values());
  for (const task of policy.tasks) {
    if (!drawnTasks.has(task)) add('not-in-model', task.range, `The task ${citePath(task)} is not in the model.`);
  }
  return notes;
}
