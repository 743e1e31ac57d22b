import { describeFault } from './describe-fault.ts';
import { errorAt, type Finding, replaceWith } from './diagnostic.ts';
import { LIMITS } from './limits.ts';
import {
  BOUNDARIES,
  findEnclosing,
  isCommentNode,
  listLeaves,
  type Node,
  type PolicySyntax,
  type StatementSyntax,
} from './parse-policy.ts';
import type { Range } from './policy.ts';

interface SyntaxCheck {
  readonly findings: Finding[];
  /** For each fault, the text that it leaves in doubt: from the token before it to the end of its statement. */
  readonly doubts: readonly Range[];
  /** Where each statement starts that could not be read to its end. */
  readonly broken: ReadonlySet<number>;
}

/** One error for each statement that cannot be read, and one for each misplaced `;`, brace or `self`. */
export function checkSyntax(text: string, syntax: PolicySyntax): SyntaxCheck {
  const tokens = syntax.tokens.filter((token) => !isCommentNode(token));
  const findings = syntax.statements.flatMap(checkSelf);
  const doubts: Range[] = [];
  const broken = new Set<number>();
  let previous: Node | undefined;
  let faulty = false;

  for (const token of tokens) {
    if (findings.length > LIMITS.diagnostics) break;
    if (faulty && startsAfresh(token, previous)) faulty = false;
    if (token.type === 'Missing' && token.parent?.type === 'Block') {
      const open = { from: token.parent.from, to: token.parent.from + 1 };
      const end = previous?.to ?? token.from;
      const fixes = [replaceWith('Add }', { from: end, to: end }, '\n}')];
      const problem =
        text[token.from] === '{' ? 'is still open at the next, and braces do not nest' : 'is never closed';
      findings.push(errorAt(open, 'syntax', `This \`{\` ${problem}. Add \`}\` after its last statement.`, { fixes }));
    } else if (token.type === 'Stray' || token.type === 'Missing' || token.type === 'MissingSemicolon') {
      if (!faulty) {
        const before = previous && previous.type !== 'Stray' && !BOUNDARIES.has(previous.type) ? previous : undefined;
        findings.push(describeFault(text, before, token));
        if (token.type !== 'MissingSemicolon') {
          doubts.push({ from: (before ?? token).from, to: token.to });
          broken.add(findEnclosing(before, 'Statement')?.from ?? token.from);
        }
      } else if (token.type === 'Stray') doubts.push(token);
      faulty = true;
    } else if (token.type === 'CloseBrace' && token.parent?.type !== 'Block') {
      findings.push(
        reportExtra(token, 'This `}` closes nothing. Remove it, or add `{` before the statements it groups.', '}'),
      );
    } else if (token.type === 'Semicolon' && (!previous || BOUNDARIES.has(previous.type))) {
      findings.push(reportExtra(token, 'This `;` ends no statement. Remove it.', ';'));
    }
    if (BOUNDARIES.has(token.type)) faulty = false;
    if (token.to > token.from || token.type === 'MissingSemicolon') previous = token;
  }
  return { findings: [...findings, ...checkBraces(tokens)], doubts, broken };
}

function startsAfresh(token: Node, previous: Node | undefined): boolean {
  return token.type === 'Stray' ? previous?.type === 'Stray' : findEnclosing(token, 'Statement')?.from === token.from;
}

function reportExtra(token: Node, message: string, sign: string): Finding {
  return errorAt(token, 'syntax', message, { fixes: [replaceWith(`Remove ${sign}`, token, '')] });
}

function checkBraces(tokens: readonly Node[]): Finding[] {
  const outer = tokens.find((token) => token.type === 'OpenBrace')?.parent?.parent?.children ?? [];
  const message = 'This statement is outside the braces. Move it inside, or remove the braces: they only group.';
  const isFirstOutside = (node: Node, index: number): boolean =>
    node.type === 'Statement' &&
    (index === 0 || outer[index - 1]?.type === 'Block' || outer[index - 2]?.type === 'Block');
  // A stray `}` is the likelier fault, and has its own error.
  if (outer.some((node) => node.type === 'CloseBrace')) return [];
  return outer.filter(isFirstOutside).map((node) => errorAt(node, 'syntax', message));
}

function checkSelf({ subject, object, constraint }: StatementSyntax): Finding[] {
  const inConstraint =
    '`self` cannot stand in a binding constraint, which lists roles. For the actor’s consent, write `endorsed-by self`.';
  const findings = listLeaves(constraint?.expression)
    .filter((party) => party.kind === 'self')
    .map((party) => errorAt(party, 'syntax', inConstraint));
  if (subject?.kind === 'self' && object?.kind === 'self') {
    findings.push(
      errorAt(object, 'syntax', '`self` cannot stand on both sides. Write a role in place of one of them.'),
    );
  }
  return findings;
}
