import type { SyntaxNode, Tree } from '@lezer/common';
import { readName } from '../language/name.ts';
import type { Range } from '../language/policy.ts';
import type { NameSyntax } from '../language/syntax.ts';

/** One place where an actor, a role or a task is written. */
export interface Mention extends Range {
  readonly kind: 'actor' | 'role' | 'task';
  /** A role's or task's path as it is written, or the actor's one name. */
  readonly names: readonly NameSyntax[];
  /** Where its scenario starts. An actor is the same only within one. */
  readonly scenario: number;
  /** Whether its step is a `refused` one. */
  readonly refused: boolean;
}

const KINDS: Readonly<Record<string, Mention['kind']>> = {
  Caller: 'actor',
  Actor: 'actor',
  Role: 'role',
  Task: 'task',
};

/** In the order of the text. */
export function listMentions(text: string, tree: Tree): Mention[] {
  const mentions: Mention[] = [];
  let scenario = 0;
  let refusedTo = 0;
  tree.iterate({
    enter(cursor): boolean {
      const { name, from, to } = cursor;
      if (name === 'Scenario') scenario = from;
      if (name === 'Refusal') refusedTo = to;
      const kind = KINDS[name];
      if (kind)
        mentions.push({ kind, from, to, names: readNames(text, cursor.node), scenario, refused: to <= refusedTo });
      return !kind;
    },
  });
  return mentions;
}

export function readNames(text: string, node: SyntaxNode): NameSyntax[] {
  const tokens = node.name === 'Caller' ? [node] : [...node.getChildren('Name'), ...node.getChildren('QuotedName')];
  return tokens
    .sort((a, b) => a.from - b.from)
    .map(({ from, to }) => ({ name: readName(text.slice(from, to)), from, to }));
}
