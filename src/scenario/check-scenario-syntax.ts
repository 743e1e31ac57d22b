import type { SyntaxNode, Tree } from '@lezer/common';
import { errorAt, type Finding, replaceWith } from '../language/diagnostic.ts';
import { LIMITS } from '../language/limits.ts';
import { findNearest } from '../language/look-up.ts';
import { findKeyword, quoteName } from '../language/name.ts';
import { peekInto, scanToken } from '../language/scan-token.ts';
import { type Continuation, whatFollows } from './what-follows.ts';

const FAULTS = new Set(['Stray', 'Missing', 'MissingSemicolon']);
const BOUNDARIES = new Set(['ScenarioWord', 'OpenBrace', 'Semicolon', 'MissingSemicolon', 'CloseBrace']);
const MOST_QUOTED = 40;

const NOUNS: Record<NonNullable<Continuation['noun']>, string> = {
  step: 'an actor’s name',
  title: 'the scenario’s name, in double quotes',
  actor: 'an actor’s name',
  role: 'a role',
  task: 'a task',
};

const anyOf = new Intl.ListFormat('en-GB', { type: 'disjunction' });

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
  return anyOf.format([...(noun ? [NOUNS[noun]] : []), ...words.map((word) => `\`${word}\``)]);
}

function quote(text: string, from: number, to: number): string {
  return `\`${to - from > MOST_QUOTED ? `${text.slice(from, from + MOST_QUOTED)}…` : text.slice(from, to)}\``;
}

function reportGap(text: string, previous: SyntaxNode): Finding {
  const wanted = whatFollows(previous);
  const [word, other] = wanted.noun ? [] : wanted.words;
  const end = { from: previous.to, to: previous.to };
  const fixes = word && !other ? [replaceWith(`Add ${word}`, end, /^[;:]/.test(word) ? word : ` ${word}`)] : undefined;
  const message = `Write ${describe(wanted)} after ${quote(text, previous.from, previous.to)}.`;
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

  const found = quote(text, stray.from, to);
  const message = `Expected ${describe(wanted)} here, not ${found}.`;
  if (kind === 'word' && wanted.noun && findKeyword(written)) {
    const advice = `If ${found} is meant as a name, write it in double quotes.`;
    return errorAt(token, 'syntax', `${message} ${advice}`, {
      fixes: [replaceWith('Quote it', token, quoteName(written))],
    });
  }
  const firstWords = wanted.words.flatMap((each) => /^\w+/.exec(each) ?? []);
  const nearest = kind === 'word' ? findNearest(written.slice(0, MOST_QUOTED), firstWords, String) : undefined;
  const fixes = nearest &&
    nearest.edits <= 2 && {
      fixes: [replaceWith(`Change to ${nearest.choice}`, token, nearest.choice)],
    };
  if (firstWords[0] === 'scenario' && !fixes) {
    return errorAt(token, 'syntax', `${message} Steps stand inside \`scenario "A name" { … }\`.`);
  }
  const afterName = previous?.name === 'Name' || previous?.name === 'Caller';
  const hint = afterName && kind === 'word' && !fixes ? ' A name with spaces is written in double quotes.' : '';
  return errorAt(token, 'syntax', message + hint, fixes || undefined);
}
