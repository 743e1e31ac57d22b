import type { Named } from '../language/look-up.ts';
import { nameKey, pathKey } from '../language/name.ts';
import { citeName, citePath, citePerformers, citeScope } from './clean-name.ts';
import { isInvented } from './encode-id.ts';
import type { Outline, OutlineRole, OutlineScope, OutlineTask } from './outline-models.ts';
import { type Key, pairUp } from './pair-up.ts';

interface Pair<Item> {
  readonly before: Item;
  readonly after: Item;
}

/** A change that a policy's own statements can be made to follow. */
export type Update =
  | (Pair<OutlineScope> & { readonly kind: 'rename-scope' })
  | (Pair<OutlineRole> & { readonly kind: 'rename-role' })
  | (Pair<OutlineTask> & { readonly kind: 'rename-task' | 'move-task' | 'reassign-task' });

export interface ModelChange {
  /** No two changes have the same. */
  readonly message: string;
  readonly update?: Update;
}

/** Says what changed between two versions of the models. Elements are known by their ids, and failing that their names. */
export function compareVersions(old: Outline, now: Outline): ModelChange[] {
  const { scopes, tasks, roles, locate } = pairOutlines(old, now);
  const changes: ModelChange[] = [];
  const say = (message: string, update?: Update): void => void changes.push({ message, update });
  const sayRenamed = (noun: string, update: Update): void => {
    const { before, after } = update;
    if (nameKey(before.name) === nameKey(after.name)) return;
    say(`The ${noun} ${citePath(before)} is now ${citeName(after.name)}.`, update);
  };
  const isMoved = (before: Named, after: Named): boolean => locate(before) !== pathKey(after.scope);

  for (const [before, after] of scopes) sayRenamed(nameCall(after), { kind: 'rename-scope', before, after });
  for (const [before, after] of roles) {
    sayRenamed('role', { kind: 'rename-role', before, after });
    if (isMoved(before, after)) say(`The role ${citePath(before)} is now ${citeScope(after.scope)}.`);
    if (before.multi !== after.multi) {
      say(`The role ${citePath(after)} is ${after.multi ? 'now' : 'no longer'} multi-instance.`);
    }
  }
  if (roles.get(old.creator) !== now.creator) say(`${citePath(now.creator)} now starts the process.`);
  for (const [before, after] of tasks) {
    sayRenamed('task', { kind: 'rename-task', before, after });
    if (isMoved(before, after)) {
      say(`The task ${citePath(before)} is now ${citeScope(after.scope)}.`, { kind: 'move-task', before, after });
    }
    const kept = before.roles.filter((role) => after.roles.some((each) => each === roles.get(role)));
    if (kept.length === Math.max(before.roles.length, after.roles.length)) continue;
    if (after.roles.length === 0) say(`The task ${citePath(after)} no longer has a role.`);
    else {
      const message = `The task ${citePath(after)} now goes to ${citePerformers(after.roles)}.`;
      say(message, { kind: 'reassign-task', before, after });
    }
  }

  function sayUnpaired<Item extends Named>(
    list: (outline: Outline) => readonly Item[],
    pairs: ReadonlyMap<Item, Item>,
    noun: (item: Item) => string,
  ): void {
    const paired = new Set(pairs.values());
    for (const item of list(old)) if (!pairs.has(item)) say(`The ${noun(item)} ${citePath(item)} is gone.`);
    for (const item of list(now)) if (!paired.has(item)) say(`The ${noun(item)} ${citePath(item)} is new.`);
  }
  sayUnpaired((outline) => outline.scopes, scopes, nameCall);
  sayUnpaired(
    (outline) => outline.roles,
    roles,
    () => 'role',
  );
  sayUnpaired(
    (outline) => outline.tasks,
    tasks,
    () => 'task',
  );
  return changes;
}

function nameCall({ call }: OutlineScope): string {
  return call.body ? 'sub-choreography' : 'call activity';
}

interface Pairing {
  readonly scopes: ReadonlyMap<OutlineScope, OutlineScope>;
  readonly tasks: ReadonlyMap<OutlineTask, OutlineTask>;
  readonly roles: ReadonlyMap<OutlineRole, OutlineRole>;
  /** The key that an old item's scope has in the new version. */
  readonly locate: (item: Named) => string | undefined;
}

function pairOutlines(old: Outline, now: Outline): Pairing {
  const newScopeKeys = new Map([['', '']]);
  const locate = ({ scope }: Named): string | undefined => newScopeKeys.get(pathKey(scope));
  const within =
    <Item extends Named>(key: Key<Item>): Key<Item> =>
    (item, isOld) => {
      const [scope, own] = [isOld ? locate(item) : pathKey(item.scope), key(item, isOld)];
      return scope === undefined || own === undefined ? undefined : `${scope}\n\n${own}`;
    };
  const byName: Key<Named> = ({ name }) => nameKey(name);
  const trust = (id: string | undefined): string | undefined => (id && !isInvented(id) ? id : undefined);
  const byId: Key<OutlineTask | OutlineRole> = ({ element }) => trust(element);

  // A scope is known by the one around it, so they are paired from the outside in.
  const scopes = new Map<OutlineScope, OutlineScope>();
  const scopeKeys: Key<OutlineScope>[] = [({ call }) => trust(call.id), byName, ({ callee }) => trust(callee)];
  for (let depth = 0; old.scopes.some(({ scope }) => scope.length === depth); depth++) {
    const level = old.scopes.filter(({ scope }) => scope.length === depth);
    for (const [before, after] of pairUp(level, now.scopes, scopeKeys.map(within))) {
      scopes.set(before, after);
      newScopeKeys.set(pathKey([...before.scope, before.name]), pathKey([...after.scope, after.name]));
    }
  }

  // Files often use the same ids, so beyond its scope an element is known by its name first.
  const tasks = pairUp(old.tasks, now.tasks, [within<OutlineTask>(byId), within<OutlineTask>(byName), byName, byId]);

  // A role note or an assignee has no id, and is known by the tasks that it has in both versions.
  const taskLists = new Map<OutlineRole, string>();
  for (const [index, pair] of [...tasks].entries()) {
    for (const role of pair.flatMap((task) => task.roles)) taskLists.set(role, `${taskLists.get(role) ?? ''} ${index}`);
  }
  const roleKeys: Key<OutlineRole>[] = [byId, byName, (role) => taskLists.get(role)];
  const roles = pairUp(old.roles, now.roles, [...roleKeys.map(within), byName]);
  return { scopes, tasks, roles, locate };
}
