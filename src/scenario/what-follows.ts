import type { SyntaxNode } from '@lezer/common';

/** What may be written next: a name of some kind, any of some words, or both. */
export interface Continuation {
  readonly noun?: 'step' | 'title' | 'actor' | 'role' | 'task';
  readonly words: readonly string[];
}

const STEP: Continuation = { noun: 'step', words: ['expect', 'refused:'] };
const ACTOR: Continuation = { noun: 'actor', words: [] };
const ROLE: Continuation = { noun: 'role', words: [] };
const VERB: Continuation = { words: ['nominates', 'releases', 'accepts', 'rejects'] };
const END: Continuation = { words: [';'] };
const FOR: Continuation = { words: ['for'] };
const PERFORM: Continuation = { words: ['perform'] };
const SCENARIO: Continuation = { words: ['scenario'] };

const AFTER: Readonly<Record<string, Continuation>> = {
  ScenarioWord: { noun: 'title', words: [] },
  Title: { words: ['{'] },
  OpenBrace: STEP,
  Semicolon: STEP,
  CloseBrace: SCENARIO,
  Creates: { words: ['the case'] },
  The: { words: ['case'] },
  Case: END,
  As: { noun: 'role', words: ['self'] },
  Self: VERB,
  Nominates: ACTOR,
  Releases: ACTOR,
  Accepts: ACTOR,
  Rejects: ACTOR,
  For: ROLE,
  From: ROLE,
  Refused: { words: [':'] },
  Colon: ACTOR,
  Expect: ACTOR,
  Is: { words: ['bound for', 'unbound for', 'nominated for', 'releasing for'] },
  Unbound: FOR,
  Nominated: FOR,
  Bound: FOR,
  Releasing: FOR,
  Can: PERFORM,
  Cannot: PERFORM,
  Perform: { noun: 'task', words: [] },
  Task: END,
};

/** What may follow a token, or start the text. Syntax errors and completion both speak from this. */
export function whatFollows(token: SyntaxNode | undefined): Continuation {
  if (!token) return SCENARIO;
  if (token.name === 'Dot') return { noun: token.parent?.name === 'Task' ? 'task' : 'role', words: [] };
  const node = (token.name === 'Name' || token.name === 'QuotedName' ? token.parent : undefined) ?? token;
  const step = node.parent;
  switch (node.name) {
    case 'Caller':
      return { words: step?.name === 'Refusal' ? ['as'] : ['as', 'creates the case'] };
    case 'Actor':
      if (step?.getChild('Expect')) return { words: ['is', 'can perform', 'cannot perform'] };
      return step?.getChild('Releases') ? { words: ['from'] } : FOR;
    case 'Role':
      return (step?.getChild('For') ?? step?.getChild('From') ?? node).from < node.from ? END : VERB;
    default:
      return AFTER[node.name] ?? STEP;
  }
}
