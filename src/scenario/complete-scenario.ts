import type { SyntaxNode, Tree } from '@lezer/common';
import { createLookUp, findShortestPath, type Named } from '../language/look-up.ts';
import { nameKey, readName, spellName, spellPath } from '../language/name.ts';
import { labelRole, listPerformers, type Policy, type Range } from '../language/policy.ts';
import { isComment, peekInto, scanToken } from '../language/scan-token.ts';
import { type Continuation, explainReason, KEYWORD_ENTRIES } from './keywords.ts';
import { parseScenarios } from './parse-scenarios.ts';
import { whatFollows } from './what-follows.ts';

interface Suggestion {
  readonly kind: 'keyword' | 'statement' | 'actor' | 'role' | 'task';
  /** What replaces the range. A statement's has blanks, written `#{Name}`. */
  readonly text: string;
  readonly label?: string;
  readonly detail?: string;
  readonly isUnfinished?: boolean;
}

interface Suggestions extends Range {
  readonly suggestions: readonly Suggestion[];
  /** Whether an actor may be named here, since actors are made up on first use. */
  readonly mayBeNew: boolean;
}

const NEW_SCENARIO: Suggestion = {
  kind: 'statement',
  text: 'scenario "#{A name}" {\n\t#{alice} creates the case;\n\t#{}\n}',
  label: 'scenario',
  detail: 'A new scenario',
};

/** What can be written at an offset, if anything. */
export function completeScenario(text: string, offset: number, policy: Policy | undefined): Suggestions | undefined {
  const word = findWord(text, offset);
  if (!word) return undefined;
  // What follows the cursor is left out, since a half-written step may read as something else.
  const tree = parseScenarios(text.slice(0, word.from));
  const previous = findLastToken(tree);
  const path = previous?.name === 'Dot' ? previous.parent : undefined;
  const { noun, words } = whatFollows(previous);
  const mayBeNew = noun === 'actor' || noun === 'step';
  const suggestions = [
    ...listNames(noun, policy, Boolean(path)),
    ...(mayBeNew ? listActors(text, tree) : []),
    ...words.filter((each) => /^\w/.test(each)).map(suggestWord),
  ];
  return suggestions.length > 0 ? { from: path?.from ?? word.from, to: word.to, suggestions, mayBeNew } : undefined;
}

function suggestWord(text: string): Suggestion {
  if (text === NEW_SCENARIO.label) return NEW_SCENARIO;
  const last = text.split(' ').at(-1) ?? '';
  const [, keyword] = KEYWORD_ENTRIES.find(([, { spellings }]) => spellings.includes(last)) ?? [];
  const isUnfinished = !keyword?.next.words.every((word) => word === ';' || word === ':') || Boolean(keyword.next.noun);
  return { kind: 'keyword', text, detail: explainReason(text), isUnfinished };
}

/** The name or word that the offset is in or just after, or an empty range. Nothing in a comment. */
function findWord(text: string, offset: number): Range | undefined {
  const peek = peekInto(text);
  for (let from = 0; from < offset; ) {
    const scanned = scanToken(peek, from);
    // A word that is typed as far as a hyphen goes on.
    const token = scanned.kind === 'word' && text[scanned.to] === '-' ? { ...scanned, to: scanned.to + 1 } : scanned;
    if (token.to >= offset) {
      if (isComment(token) && (token.to > offset || token.kind !== 'block-comment')) return undefined;
      if (token.kind === 'word' || token.kind === 'quoted') return { from, to: token.to };
      if (token.kind === 'unclosed-quote') return { from, to: offset };
    }
    from = token.to;
  }
  return { from: offset, to: offset };
}

function findLastToken(tree: Tree): SyntaxNode | undefined {
  let last: SyntaxNode | undefined;
  for (const cursor = tree.cursor(); cursor.next(); ) {
    const { node, name } = cursor;
    if (node.to > node.from && !node.firstChild && !name.endsWith('Comment')) last = node;
  }
  return last;
}

function listNames(noun: Continuation['noun'], policy: Policy | undefined, inFull: boolean): Suggestion[] {
  if (!policy) return [];
  if (noun === 'role') return spellAll(policy.roles, inFull).map(({ text }) => ({ text, kind: 'role' }));
  if (noun !== 'task') return [];
  return spellAll(policy.tasks, inFull).map(({ text, each }) => ({
    text,
    kind: 'task',
    detail: listPerformers(each)
      .map((role) => labelRole(policy, role))
      .join(' or '),
  }));
}

function spellAll<T extends Named>(all: readonly T[], inFull: boolean): { text: string; each: T }[] {
  const lookUp = createLookUp(all);
  return all.map((each) => {
    const shortest = inFull ? undefined : findShortestPath(lookUp, each);
    return { text: spellPath(shortest ?? [...each.scope, each.name]), each };
  });
}

/** Those named so far, in any scenario. */
function listActors(text: string, tree: Tree): Suggestion[] {
  const actors = new Map<string, string>();
  for (const cursor = tree.cursor(); cursor.next(); ) {
    if (cursor.name !== 'Caller' && cursor.name !== 'Actor') continue;
    const name = readName(text.slice(cursor.from, cursor.to));
    if (!actors.has(nameKey(name))) actors.set(nameKey(name), name);
  }
  return [...actors.values()].map((name) => ({ text: spellName(name), kind: 'actor' }));
}
