import type { TextEdit } from '../language/diagnostic.ts';
import { createLookUp, type Named } from '../language/look-up.ts';
import { spellPath } from '../language/name.ts';
import type { Policy } from '../language/policy.ts';
import { listNames } from '../language/syntax.ts';
import type { Mention } from './list-mentions.ts';

/** Makes scenarios follow a policy whose roles and tasks have changed their names or scopes, but not their numbers. */
export function renameInScenarios(mentions: readonly Mention[], before: Policy, after: Policy): TextEdit[] {
  const respell = {
    role: createRespeller(before.roles, after.roles),
    task: createRespeller(before.tasks, after.tasks),
  };
  return mentions.flatMap(({ kind, names, from, to }) => {
    const insert = kind !== 'actor' && respell[kind](listNames(names));
    return insert ? { from, to, insert } : [];
  });
}

/** Gives what to write in place of a path, if it must change. */
function createRespeller(before: readonly Named[], after: readonly Named[]): (path: string[]) => string | undefined {
  const lookUpBefore = createLookUp(before);
  const lookUpAfter = createLookUp(after);
  return (path) => {
    const [was, rival] = lookUpBefore(path);
    const now = was && !rival ? after[before.indexOf(was)] : undefined;
    if (!was || !now) return undefined;
    const full = [...now.scope, now.name];
    const [match, other] = lookUpAfter(full.slice(-path.length));
    const wanted = spellPath(match === now && !other ? full.slice(-path.length) : full);
    return wanted === spellPath([...was.scope, was.name].slice(-path.length)) ? undefined : wanted;
  };
}
