import type { SyntaxNode } from '@lezer/common';
import { parser } from '../../grammar/scenario.grammar';
import { applyEdits, type TextEdit } from '../language/diagnostic.ts';
import { createLookUp, type Named } from '../language/look-up.ts';
import { readName, spellPath } from '../language/name.ts';
import type { Policy } from '../language/policy.ts';

/** Makes scenarios follow a policy whose roles and tasks have changed their names or scopes, but not their numbers. */
export function renameInScenarios(text: string, before: Policy, after: Policy): string {
  const respell = new Map([
    ['Role', createRespeller(before.roles, after.roles)],
    ['Task', createRespeller(before.tasks, after.tasks)],
  ]);
  const edits: TextEdit[] = [];
  parser.parse(text).iterate({
    enter({ name, node, from, to }): void {
      const insert = respell.get(name)?.(readPath(text, node));
      if (insert) edits.push({ from, to, insert });
    },
  });
  return applyEdits(text, edits);
}

function readPath(text: string, node: SyntaxNode): string[] {
  return [...node.getChildren('Name'), ...node.getChildren('QuotedName')]
    .sort((a, b) => a.from - b.from)
    .map(({ from, to }) => readName(text.slice(from, to)));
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
