import { errorAt, type Finding, replaceWith } from './diagnostic.ts';
import { USUAL_DEADLINE } from './duration.ts';
import { type Expectation, expectNext, isInParentheses } from './expect-next.ts';
import { guessMistake } from './guess-mistake.ts';
import { joinWords } from './join-words.ts';
import { LIMITS } from './limits.ts';
import { quoteCode } from './quote-code.ts';
import { peekInto, scanToken } from './scan-token.ts';
import type { Node } from './syntax.ts';

const NOUNS = { role: 'a role', scope: 'the name of a scope', task: 'the name of a task' } as const;

/**
 * The error for a `Stray`, `Missing` or `MissingSemicolon`.
 * `before` is the last token of its statement that was read, and `earlier` the one before that.
 */
export function describeFault(text: string, earlier: Node | undefined, before: Node | undefined, fault: Node): Finding {
  const expected = expectNext(before);
  const after = before ? ` after ${quoteCode(text.slice(before.from, before.to))}` : '';
  if (fault.type !== 'Stray') {
    const last = before ?? fault;
    const add = (sign: string, problem: string): Finding => {
      const fixes = [replaceWith(`Add ${sign}`, { from: last.to, to: last.to }, sign)];
      return errorAt(last, 'syntax', `${problem} Add \`${sign}\`${after}.`, { fixes });
    };
    if (fault.type === 'MissingSemicolon') return add(';', 'This statement runs into the next.');
    if (expected.sign === ')') return add(')', 'A parenthesis is left open.');
    if (expected.sign === ',') return add(',', 'A scope ends with a comma.');
    if (last.type === 'Dot' || (last.type === 'Comma' && last.parent?.type === 'Endorsement')) {
      const message = `Write ${listChoices(expected)}${after}, or end the statement with \`;\` in its place.`;
      const isEnded = text[fault.from] === ';';
      return errorAt(last, 'syntax', message, { fixes: [replaceWith('End the statement', last, isEnded ? '' : ';')] });
    }
    return errorAt(last, 'syntax', `This statement is unfinished. Write ${listChoices(expected)}${after}.`);
  }

  const { kind, to } = scanToken(peekInto(text), fault.from);
  const culprit = { kind, from: fault.from, to, written: text.slice(fault.from, to) };
  if (culprit.written === '(' && isInParentheses(before) && before?.type !== 'Dot' && expected.name) {
    const message = `Parentheses nest more than ${LIMITS.depth} levels deep here, which is the limit. Flatten the expression.`;
    return errorAt(fault, 'limit', message);
  }
  const place = before ? 'cannot stand here' : 'cannot start a statement';
  return (
    guessMistake({ text, before, earlier, culprit, end: fault.to, expected }) ??
    errorAt(culprit, 'syntax', `${quoteCode(culprit.written)} ${place}. Write ${listChoices(expected)}${after}.`)
  );
}

function listChoices({ name, duration, words, sign }: Expectation): string {
  const choices = [
    ...(name ? [NOUNS[name]] : []),
    ...(duration ? [`a time such as \`${USUAL_DEADLINE}\``] : []),
    ...[...words, ...(sign ? [sign] : [])].map(quoteCode),
  ];
  return joinWords(choices, 'or');
}
