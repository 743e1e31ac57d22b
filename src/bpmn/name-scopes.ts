import type { Position } from '../language/diagnostic.ts';
import { nameKey } from '../language/name.ts';
import { citeName, citePath, makeDistinct } from './clean-name.ts';
import type { Scope } from './expand-scopes.ts';
import type { ImportNote } from './import-note.ts';
import { labelCallable } from './link-calls.ts';
import type { Activity } from './model.ts';
import type { OutlineRole, OutlineScope, OutlineTask } from './outline-models.ts';
import type { DraftRole } from './role-table.ts';

interface NamedScopes {
  readonly roles: Map<DraftRole, OutlineRole>;
  readonly scopes: OutlineScope[];
  readonly tasks: OutlineTask[];
  readonly notes: ImportNote[];
}

/** Gives the roles, tasks and scopes their names in the policy, and says where those are not the model's. */
export function nameScopes(root: Scope): NamedScopes {
  const { roles, scopes, tasks, notes }: NamedScopes = { roles: new Map(), scopes: [], tasks: [], notes: [] };

  function noteRename(file: string, kind: string, original: string, name: string, at?: Position): void {
    if (name === original) return;
    const subject = original ? `The ${kind} ${citeName(original)}` : `A ${kind} with no name`;
    const cause = original && name.startsWith(original) ? ', as another has its name' : '';
    notes.push({ code: 'renamed', file, at, message: `${subject} becomes ${citeName(name)}${cause}.` });
  }

  function visit(scope: Scope, path: readonly string[], enclosingRoles: readonly string[], call?: Activity): void {
    const divided = listDividedKeys(scope);
    for (const { mention, process, used } of scope.table.roles) {
      if (used || mention.key === undefined || divided.has(mention.key)) continue;
      const within = mention.within ? ` in ${citeName(mention.within)}` : '';
      const message = `The ${mention.source} ${citeName(mention.name)}${within} is not the role of any task.`;
      notes.push({ code: 'idle-party', file: process.file, at: mention.at, message });
    }

    const used = scope.table.roles.filter((role) => role.used);
    const roleNames = makeDistinct(used, makeRoleNamer(used), enclosingRoles);
    for (const [role, name] of roleNames) {
      const { mention, process, multi } = role;
      roles.set(role, { name, scope: path, multi, element: mention.element });
      noteRename(process.file, mention.source, mention.name, name, mention.at);
    }

    for (const [task, name] of makeDistinct(scope.tasks, (each) => each.name || 'Unnamed task')) {
      const { file, notation } = task.process;
      const { at, id } = task.activity;
      const performers = task.roles.flatMap((role) => roles.get(role) ?? []);
      noteRename(file, 'task', task.name, name, at);
      const subject = citePath({ scope: path, name });
      let note: ImportNote | undefined;
      if (!performers[0]) {
        const lack = notation === 'process' ? 'role note, performer, lane or pool' : 'initiating participant';
        note = { code: 'no-role', file, at, message: `The task ${subject} has no ${lack}.` };
      } else if (task.inherited) {
        const message = `${subject} names no role, so it goes to its call activity’s, ${citeName(performers[0].name)}.`;
        note = { code: 'inherited', file, at, message };
      }
      if (note) notes.push(note);
      tasks.push({ name, scope: path, roles: performers, file, element: id, call, note });
    }

    const names = makeDistinct(
      scope.children,
      ({ call: { activity, callee } }) => activity.name || labelCallable(callee) || 'Call',
    );
    for (const [child, name] of names) {
      const { activity, caller, callee } = child.call;
      noteRename(caller.file, activity.body ? 'sub-choreography' : 'call activity', activity.name, name, activity.at);
      scopes.push({ name, scope: path, call: activity, callee: callee.id });
      visit(child, [...path, name], [...enclosingRoles, ...roleNames.values()], activity);
    }
  }

  visit(root, [], []);
  // A process that is called twice gives some of its notes twice.
  return { roles, scopes, tasks, notes: [...new Map(notes.map((note) => [JSON.stringify(note), note])).values()] };
}

/** The keys of the pools and lanes that are divided into lanes with tasks. They are not left out: those stand for them. */
function listDividedKeys(scope: Scope): Set<string> {
  const keys = new Set<string>();
  for (const [key, { used }] of scope.table.byKey) {
    if (used) for (const { index } of key.matchAll(/\n/g)) keys.add(key.slice(0, index));
  }
  return keys;
}

/** Lanes of one name are told apart by what is around them, where that differs: `Clerk (Bank)` and `Clerk (Shop)`. */
function makeRoleNamer(roles: readonly DraftRole[]): (role: DraftRole) => string {
  const holders = new Map<string, Set<string | undefined>>();
  for (const { mention } of roles) {
    const key = nameKey(mention.name);
    holders.set(key, (holders.get(key) ?? new Set()).add(mention.within));
  }
  return ({ mention: { name, within } }) =>
    within && (holders.get(nameKey(name))?.size ?? 0) > 1 ? `${name} (${within})` : name;
}
