import { isCommentNode, parsePolicy } from '../language/parse-policy.ts';

/**
 * Gives a function that puts statements after a valid policy, in its own line ends and in braces if it uses them.
 * Its text stays as it is, but for a semicolon after a last statement that had none.
 */
export function makeAppender(text: string): (statements: string) => string {
  const last = parsePolicy(text).tokens.findLast((token) => !isCommentNode(token) && token.to > token.from);
  const braced = last?.type === 'CloseBrace';
  const open = last !== undefined && !braced && last.type !== 'Semicolon';
  const closed = open ? `${text.slice(0, last.to)};${text.slice(last.to)}` : text;
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const gap = /[\r\n]$/.test(text) ? '\n' : '\n\n';
  return (statements) => {
    const block = braced ? `{\n${statements.replace(/^(?=.)/gm, '  ')}}\n` : statements;
    return closed + (gap + block).replaceAll('\n', lineEnd);
  };
}
