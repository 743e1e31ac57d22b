import type { SyntaxNode, Tree } from '@lezer/common';
import { errorAt, type Finding, replaceWith } from '../language/diagnostic.ts';
import { joinWords } from '../language/join-words.ts';
import { LIMITS } from '../language/limits.ts';
import { findNearest } from '../language/look-up.ts';
import { findKeyword, nameKey, quoteName } from '../language/name.ts';
import type { Range } from '../language/policy.ts';
import { quoteCode } from '../language/quote-code.ts';
import { peekInto, scanToken } from '../language/scan-token.ts';
import { type Continuation, VERB } from './keywords.ts';
import { whatFollows } from './what-follows.ts';

const FAULTS = new Set(['Stray', 'Missing', 'MissingSemicolon']);
const BOUNDARIES = new Set(['ScenarioWord', 'OpenBrace', 'Semicolon', 'MissingSemicolon', 'CloseBrace']);
const LONGEST_SLIP = 40;
const LINKS = new Set(['as', 'by', 'for', 'from', 'to', 'with']);
const SPACES = ' A name with spaces is written in double quotes.';

const NOUNS: Record<NonNullable<Continuation['noun']>, string> = {
  step: 'an actor’s name',
  title: 'the scenario’s name in double quotes',
  actor: 'an actor’s name',
  role: 'a role',
  task: 'a task',
  amount: 'a whole number',
};

/** One error for each step or heading that cannot be read. */
export function checkScenarioSyntax(text: string, tree: Tree): Finding[] {
  const findings: Finding[] = [];
  let previous: SyntaxNode | undefined;
  let faulty = false;
  for (const cursor = tree.cursor(); cursor.next() && findings.length <= LIMITS.diagnostics; ) {
    const { node, name } = cursor;
    if (node.firstChild || name.endsWith('Comment')) continue;
    if (name === 'Unclosed') {
      const open = node.parent?.getChild('OpenBrace');
      const end = previous?.to ?? node.from;
      const fixes = [replaceWith('Add }', { from: end, to: end }, '\n}')];
      if (open)
        findings.push(errorAt(open, 'syntax', 'This `{` is never closed. Add `}` after the last step.', { fixes }));
    } else if (FAULTS.has(name)) {
      if (!faulty)
        findings.push(name === 'Stray' ? reportStray(text, previous, node) : reportGap(text, previous ?? node));
      // A stray that stands for a whole step has its own `;`, and leaves nothing to be missing.
      faulty = !(name === 'Stray' && whatFollows(previous).noun === 'step');
    } else previous = node;
    if (BOUNDARIES.has(name)) faulty = false;
  }
  return findings;
}

function describe({ noun, words }: Continuation): string {
  return joinWords([...(noun ? [NOUNS[noun]] : []), ...words.map(quoteCode)], 'or');
}

function reportGap(text: string, previous: SyntaxNode): Finding {
  const wanted = whatFollows(previous);
  const [word, other] = wanted.noun ? [] : wanted.words;
  const end = { from: previous.to, to: previous.to };
  const isSign = word === ';' || word === ':';
  const fixes = word && (isSign || !other) ? [replaceWith(`Add ${word}`, end, isSign ? word : ` ${word}`)] : undefined;
  const message = `Write ${describe(wanted)} after ${quoteCode(text.slice(previous.from, previous.to))}.`;
  return errorAt(previous, 'syntax', message, fixes && { fixes });
}

function reportStray(text: string, previous: SyntaxNode | undefined, stray: SyntaxNode): Finding {
  const { kind, to } = scanToken(peekInto(text), stray.from);
  const token = { from: stray.from, to };
  const written = text.slice(stray.from, to);
  const wanted = whatFollows(previous);
  if (kind === 'unclosed-quote') return errorAt(token, 'syntax', 'This quote is never closed. End the name with `"`.');
  if (written === ';') {
    return errorAt(token, 'syntax', 'This `;` ends no step. Remove it.', {
      fixes: [replaceWith('Remove ;', token, '')],
    });
  }

  const found = quoteCode(written);
  const message = `Expected ${describe(wanted)} here, not ${found}.`;
  if (kind !== 'word') return errorAt(token, 'syntax', message);
  const word = nameKey(written);
  if (word === 'self' && wanted.noun === 'actor') {
    return errorAt(token, 'syntax', `${message} For someone who acts as \`self\`, write their name on both sides.`);
  }
  if (wanted.noun === 'amount') return errorAt(token, 'syntax', `${message} Write it as in \`wait 3 days\`.`);
  if (wanted.noun && findKeyword(word)) {
    const fixes = [replaceWith('Quote it', token, quoteName(written))];
    return errorAt(token, 'syntax', `${message} If ${found} is meant as a name, write it in double quotes.`, { fixes });
  }

  const [only, other] = wanted.words;
  const isOtherLink = only && !other && LINKS.has(only) && LINKS.has(word);
  const meant = isOtherLink ? only : findMeant(word, wanted.words);
  if (meant) return errorAt(token, 'syntax', message, { fixes: [replaceWith(`Change to ${meant}`, token, meant)] });
  if (previous?.name === 'Caller') return reportBadStart(text, previous, token, message);
  const outside = wanted.words[0] === 'scenario' ? ' Steps stand inside `scenario "A name" { … }`.' : '';
  return errorAt(token, 'syntax', message + (previous?.name === 'Name' ? SPACES : outside));
}

/** Any word can start a step, as an actor's name, so a fault there shows only at the second. */
function reportBadStart(text: string, caller: SyntaxNode, second: Range, message: string): Finding {
  const first = text.slice(caller.from, caller.to);
  const word = nameKey(text.slice(second.from, second.to));
  if (VERB.words.includes(word)) {
    return errorAt(second, 'syntax', `${message} Say which role the actor acts as: \`alice as Buyer ${word} …\`.`);
  }
  if (caller.parent?.name === 'Refusal') {
    const isOtherStep = word === 'creates' || ['expect', 'wait'].includes(nameKey(first));
    return errorAt(
      second,
      'syntax',
      message + (isOtherStep ? ' Only a request, a vote or a withdrawal can be refused.' : SPACES),
    );
  }
  const meant = findMeant(first, /^\d+$/.test(word) ? ['wait'] : word === 'because' ? ['refused'] : ['expect']);
  if (!meant) return errorAt(second, 'syntax', message + SPACES);
  const fixes = [replaceWith(`Change to ${meant}`, caller, meant)];
  return errorAt(caller, 'syntax', `Did you mean ${quoteCode(meant)}, not ${quoteCode(first)}?`, { fixes });
}

/** The first word of one of the phrases, if the written word is a slip for it. */
function findMeant(written: string, phrases: readonly string[]): string | undefined {
  const words = phrases.flatMap((phrase) => /^[\w-]+/.exec(phrase) ?? []);
  const nearest = findNearest(written.slice(0, LONGEST_SLIP), words, String);
  return nearest && nearest.edits <= Math.min(2, nearest.choice.length / 2) ? nearest.choice : undefined;
}
