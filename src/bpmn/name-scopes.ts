import type { Position } from '../language/diagnostic.ts';
import { nameKey } from '../language/name.ts';
import type { Part } from './cast-roles.ts';
import { citeName, citePath, makeDistinct } from './clean-name.ts';
import type { Scope } from './expand-scopes.ts';
import type { ImportNote } from './import-note.ts';
import { labelCallable } from './link-calls.ts';
import type { OutlineRole, OutlineTask } from './outline-models.ts';

interface NamedScopes {
  readonly roles: Map<Part, OutlineRole>;
  readonly tasks: OutlineTask[];
  readonly notes: ImportNote[];
}

/** Gives the roles, tasks and scopes their names in the policy, and says where those are not the model's. */
export function nameScopes(root: Scope): NamedScopes {
  const { roles, tasks, notes }: NamedScopes = { roles: new Map(), tasks: [], notes: [] };

  function noteRename(file: string, kind: string, original: string, name: string, at?: Position): void {
    if (name === original) return;
    const subject = original ? `The ${kind} ${citeName(original)}` : `A ${kind} with no name`;
    const cause = original && name.startsWith(original) ? ', as another has its name' : '';
    notes.push({ code: 'renamed', file, at, message: `${subject} becomes ${citeName(name)}${cause}.` });
  }

  function visit(scope: Scope, path: readonly string[], enclosingRoles: readonly string[]): void {
    const divided = listDividedKeys(scope);
    for (const { mention, process, used } of scope.cast.parts) {
      if (used || mention.key === undefined || divided.has(mention.key)) continue;
      const place = mention.within ? ` in ${citeName(mention.within)}` : '';
      const message = `The ${mention.source} ${citeName(mention.name)}${place} is not the role of any task.`;
      notes.push({ code: 'idle-party', file: process.file, at: mention.at, message });
    }

    const parts = scope.cast.parts.filter((part) => part.used);
    const roleNames = makeDistinct(parts, makeRoleNamer(parts), enclosingRoles);
    for (const [part, name] of roleNames) {
      roles.set(part, { name, scope: path, multi: part.multi });
      noteRename(part.process.file, part.mention.source, part.mention.name, name, part.mention.at);
    }

    for (const [task, name] of makeDistinct(scope.tasks, (each) => each.name || 'Unnamed task')) {
      const { file } = task.process;
      const { at } = task.activity;
      const role = task.part && roles.get(task.part);
      noteRename(file, 'task', task.name, name, at);
      const subject = citePath({ scope: path, name });
      let note: ImportNote | undefined;
      if (!role) {
        note = { code: 'no-role', file, at, message: `The task ${subject} has no role note, performer, lane or pool.` };
      } else if (task.inherited) {
        const message = `${subject} names no role, so it goes to its call activity’s, ${citeName(role.name)}.`;
        note = { code: 'inherited', file, at, message };
      }
      if (note) notes.push(note);
      tasks.push({ name, scope: path, role, file, element: task.activity.id, call: scope.call?.activity, note });
    }

    const nameScope = ({ call }: Scope): string =>
      call?.activity.name || (call && labelCallable(call.callee)) || 'Call';
    for (const [child, name] of makeDistinct(scope.children, nameScope)) {
      if (child.call)
        noteRename(child.call.caller.file, 'call activity', child.call.activity.name, name, child.call.activity.at);
      visit(child, [...path, name], [...enclosingRoles, ...roleNames.values()]);
    }
  }

  visit(root, [], []);
  // A process that is called twice gives some of its notes twice.
  return { roles, tasks, notes: [...new Map(notes.map((note) => [JSON.stringify(note), note])).values()] };
}

/** The keys of the pools and lanes that are divided into lanes with tasks. They are not left out: those stand for them. */
function listDividedKeys(scope: Scope): Set<string> {
  const keys = new Set<string>();
  for (const [key, { used }] of scope.cast.byKey) {
    if (used) for (const { index } of key.matchAll(/\n/g)) keys.add(key.slice(0, index));
  }
  return keys;
}

/** Lanes of one name are told apart by what is around them, where that differs: `Clerk (Bank)` and `Clerk (Shop)`. */
function makeRoleNamer(parts: readonly Part[]): (part: Part) => string {
  const places = new Map<string, Set<string | undefined>>();
  for (const { mention } of parts) {
    const key = nameKey(mention.name);
    places.set(key, (places.get(key) ?? new Set()).add(mention.within));
  }
  return ({ mention: { name, within } }) =>
    within && (places.get(nameKey(name))?.size ?? 0) > 1 ? `${name} (${within})` : name;
}
