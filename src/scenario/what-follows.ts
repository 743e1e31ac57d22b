import type { SyntaxNode } from '@lezer/common';
import { ACTOR, type Continuation, END, KEYWORD_ENTRIES, OPS, UNIT, VERB, VERBS } from './keywords.ts';

const STEP: Continuation = { noun: 'step', words: ['expect', 'refused:', 'refused because', 'wait'] };
const SCENARIO: Continuation = { words: ['scenario'] };

const AFTER: Readonly<Record<string, Continuation>> = {
  ...Object.fromEntries(KEYWORD_ENTRIES.map(([node, { next }]) => [node, next])),
  Title: { words: ['{'] },
  OpenBrace: STEP,
  Semicolon: STEP,
  CloseBrace: SCENARIO,
  Colon: ACTOR,
  Amount: UNIT,
  Task: END,
};

/** What may follow a token, or start the text. Syntax errors and completion both speak from this. */
export function whatFollows(token: SyntaxNode | undefined): Continuation {
  if (!token) return SCENARIO;
  if (token.name === 'Dot') return { noun: token.parent?.name === 'Task' ? 'task' : 'role', words: [] };
  const node = (token.name === 'Name' || token.name === 'QuotedName' ? token.parent : undefined) ?? token;
  const step = node.parent;
  if (node.name === 'Caller') return { words: step?.name === 'Refusal' ? ['as'] : ['as', 'creates the case'] };
  if (node.name !== 'Actor' && node.name !== 'Role') return AFTER[node.name] ?? STEP;
  if (step?.getChild('Expect')) return node.name === 'Role' ? END : { words: ['is', 'can perform', 'cannot perform'] };

  const verb = OPS.map((op) => VERBS[op]).find((each) => (step?.getChild(each.node) ?? node).from < node.from);
  if (!verb) return VERB;
  const first = verb.node === 'Replaces' ? 'Role' : 'Actor';
  return node.name === first ? { words: [verb.link] } : END;
}
