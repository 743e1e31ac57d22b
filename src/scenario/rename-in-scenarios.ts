import { findAt } from '../language/assist/find-at.ts';
import { readTypedName } from '../language/assist/rename-at.ts';
import { applyEdits, type TextEdit } from '../language/diagnostic.ts';
import { isSlip } from '../language/is-slip.ts';
import { createLookUp, type Named } from '../language/look-up.ts';
import { nameKey, pathKey, spellName, spellPath } from '../language/name.ts';
import type { Policy } from '../language/policy.ts';
import { quoteCode } from '../language/quote-code.ts';
import { listNames } from '../language/syntax.ts';
import type { Mention } from './list-mentions.ts';
import { readScenarios } from './read-scenarios.ts';

/** Makes scenarios follow a policy whose roles and tasks have changed their names or scopes. */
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

/** Renames the actor at the offset throughout its scenario, unless another there has the new name. */
export function renameActor(
  text: string,
  mentions: readonly Mention[],
  offset: number,
  typed: string,
): { readonly edits: TextEdit[] } | { readonly refusal: string } {
  const target = findAt(mentions, offset);
  const name = readTypedName(typed);
  if (name === '') return { refusal: 'Write the new name.' };
  const keyOf = (mention: Mention | undefined): string => pathKey(listNames(mention?.names ?? []));
  const actors = mentions.filter(({ kind, scenario }) => kind === 'actor' && scenario === target?.scenario);
  const word = spellName(name);
  if (pathKey([name]) !== keyOf(target) && actors.some((each) => keyOf(each) === pathKey([name]))) {
    return { refusal: `${quoteCode(word)} is another actor in this scenario. Choose another name.` };
  }
  const edits = actors
    .filter((each) => keyOf(each) === keyOf(target))
    .map(({ from, to }) => ({ from, to, insert: word }));
  const { diagnostics } = readScenarios(applyEdits(text, edits), undefined);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error ? { refusal: error.message } : { edits };
}

/** Gives what to write in place of a path, if it must change. */
function createRespeller(before: readonly Named[], after: readonly Named[]): (path: string[]) => string | undefined {
  const lookUpBefore = createLookUp(before);
  const lookUpAfter = createLookUp(after);
  return (path) => {
    const [was, rival] = lookUpBefore(path);
    const now = was && !rival ? findRenamed(was, before, after) : undefined;
    if (!was || !now) return undefined;
    const full = [...now.scope, now.name];
    const [match, other] = lookUpAfter(full.slice(-path.length));
    const wanted = spellPath(match === now && !other ? full.slice(-path.length) : full);
    return wanted === spellPath([...was.scope, was.name].slice(-path.length)) ? undefined : wanted;
  };
}

/** A renaming keeps every number, unless it mends a slip, or that is undone: then two have become one, or one two. */
function findRenamed(was: Named, before: readonly Named[], after: readonly Named[]): Named | undefined {
  if (before.length === after.length) return after[before.indexOf(was)];
  const path = [...was.scope, was.name];
  const isAlike = (each: Named, isNear: (a: string, b: string) => boolean): boolean =>
    each.scope.length === was.scope.length &&
    [...each.scope, each.name].every((name, level) => isNear(name, path[level] ?? ''));
  const isSame = (a: string, b: string): boolean => nameKey(a) === nameKey(b);
  return (
    after.find((each) => isAlike(each, isSame)) ??
    after.find((each) => isAlike(each, (a, b) => isSame(a, b) || isSlip(a, b)))
  );
}
