import { UNITS } from '../language/duration.ts';
import { type Operation, REFUSALS, type Refusal } from '../lifecycle/operation.ts';

/** What may be written next: a name or number of some kind, any of some words, or both. */
export interface Continuation {
  readonly noun?: 'step' | 'title' | 'actor' | 'role' | 'task' | 'amount';
  readonly words: readonly string[];
}

interface Keyword {
  readonly spellings: readonly string[];
  readonly next: Continuation;
  /** A word that says what should be true has a colour of its own. */
  readonly checks?: true;
}

/** Seconds serve to test the very moment of a deadline. */
export const WAIT_UNITS: Readonly<Record<string, number>> = { ...UNITS, second: 1 };

/** Each operation's verb, as the grammar names it, and the word between its actor and its role. */
export const VERBS = {
  nominate: { node: 'Nominates', link: 'for' },
  release: { node: 'Releases', link: 'from' },
  replace: { node: 'Replaces', link: 'with' },
  accept: { node: 'Accepts', link: 'for' },
  reject: { node: 'Rejects', link: 'for' },
  withdraw: { node: 'Withdraws', link: 'for' },
} as const satisfies Record<Operation['op'], { node: string; link: string }>;

export const OPS = Object.keys(VERBS) as Operation['op'][];

export const ACTOR: Continuation = { noun: 'actor', words: [] };
export const VERB: Continuation = { words: OPS.map((op) => `${op}s`) };
export const END: Continuation = { words: [';'] };
const ROLE: Continuation = { noun: 'role', words: [] };
const FOR: Continuation = { words: ['for'] };
const PERFORM: Continuation = { words: ['perform'] };
const PLURAL_UNITS = Object.keys(WAIT_UNITS).map((unit) => `${unit}s`);
export const UNIT: Continuation = { words: PLURAL_UNITS };

/** The language's words, by their names in the grammar. None is reserved. Tokens, colours and advice come from here. */
export const KEYWORDS = {
  ScenarioWord: { spellings: ['scenario'], next: { noun: 'title', words: [] } },
  Creates: { spellings: ['creates'], next: { words: ['the case'] } },
  The: { spellings: ['the'], next: { words: ['case'] } },
  Case: { spellings: ['case'], next: END },
  As: { spellings: ['as'], next: { noun: 'role', words: ['self'] } },
  Self: { spellings: ['self'], next: VERB },
  Nominates: { spellings: ['nominates'], next: ACTOR },
  Releases: { spellings: ['releases'], next: ACTOR },
  Replaces: { spellings: ['replaces'], next: ROLE },
  Accepts: { spellings: ['accepts'], next: ACTOR },
  Rejects: { spellings: ['rejects'], next: ACTOR },
  Withdraws: { spellings: ['withdraws'], next: ACTOR },
  For: { spellings: ['for'], next: ROLE },
  From: { spellings: ['from'], next: ROLE },
  With: { spellings: ['with'], next: ACTOR },
  Wait: { spellings: ['wait'], next: { noun: 'amount', words: [] } },
  Unit: { spellings: [...PLURAL_UNITS, ...Object.keys(WAIT_UNITS)], next: END },
  Is: { spellings: ['is'], next: { words: ['bound for', 'unbound for', 'nominated for', 'releasing for'] } },
  Refused: { spellings: ['refused'], next: { words: [':', 'because'] }, checks: true },
  Because: { spellings: ['because'], next: { words: REFUSALS }, checks: true },
  Reason: { spellings: REFUSALS, next: { words: [':'] }, checks: true },
  Expect: { spellings: ['expect'], next: ACTOR, checks: true },
  Unbound: { spellings: ['unbound'], next: FOR, checks: true },
  Nominated: { spellings: ['nominated'], next: FOR, checks: true },
  Bound: { spellings: ['bound'], next: FOR, checks: true },
  Releasing: { spellings: ['releasing'], next: FOR, checks: true },
  Can: { spellings: ['can'], next: PERFORM, checks: true },
  Cannot: { spellings: ['cannot'], next: PERFORM, checks: true },
  Perform: { spellings: ['perform'], next: { noun: 'task', words: [] }, checks: true },
} satisfies Record<string, Keyword>;

export const KEYWORD_ENTRIES = Object.entries(KEYWORDS) as [keyof typeof KEYWORDS, Keyword][];

const REASONS: Record<Refusal, string> = {
  'not-holder': 'The caller does not hold the role that it acts as.',
  'no-statement': 'No statement lets that role make this request.',
  occupied: 'The role has an actor already, or this one.',
  'not-bound': 'There is no bound holder to release or replace.',
  'not-admitted': 'The binding constraint does not admit the actor.',
  'no-request': 'No request about the actor is pending.',
  'not-endorser': 'That role has no vote on the request.',
  'already-voted': 'That vote has been cast already.',
  'no-deadline': 'A request with no deadline cannot be withdrawn.',
  'not-requester': 'Only its requester can withdraw a request.',
  'has-votes': 'A multi-instance role cannot withdraw a request that has votes.',
};

/** What a word after `refused because` means. */
export function explainReason(word: string): string | undefined {
  const reason = REFUSALS.find((each) => each === word);
  return reason && REASONS[reason];
}
