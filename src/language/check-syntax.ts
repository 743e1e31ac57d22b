import { describeFault } from './describe-fault.ts';
import { errorAt, type Finding, replaceWith } from './diagnostic.ts';
import { LIMITS } from './limits.ts';
import { spellPath } from './name.ts';
import { isCommentNode, type PolicySyntax } from './parse-policy.ts';
import { peekInto, scanSignificant } from './scan-token.ts';
import { BOUNDARIES, findEnclosing, listClauseParts, listNames, type Node, type StatementSyntax } from './syntax.ts';

interface SyntaxCheck {
  readonly findings: Finding[];
  /** For each fault, the text that it leaves in doubt: from the token before it to the end of its statement, and its fix. */
  readonly doubts: readonly string[];
  /** Where each statement starts that could not be read to its end. */
  readonly broken: ReadonlySet<number>;
}

/** One error for each statement that cannot be read, and one for each misplaced `;`, brace or `self`. */
export function checkSyntax(text: string, syntax: PolicySyntax): SyntaxCheck {
  const tokens = syntax.tokens.filter((token) => !isCommentNode(token));
  const findings = syntax.statements.flatMap((each) => [...checkSelf(each), ...checkExpiryScope(text, each)]);
  const doubts: string[] = [];
  const broken = new Set<number>();
  let previous: Node | undefined;
  let earlier: Node | undefined;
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
        const before = withinStatement(previous);
        const finding = describeFault(text, before && withinStatement(earlier), before, token);
        findings.push(finding);
        if (token.type !== 'MissingSemicolon') {
          // What follows `is` decides whether the role before it is defined.
          const first = (before?.type === 'Is' ? earlier : before) ?? token;
          doubts.push(text.slice(first.from, token.to), finding.fixes?.[0]?.edits[0]?.insert ?? '');
          broken.add(findEnclosing(before, 'Statement')?.from ?? token.from);
        }
      } else if (token.type === 'Stray') doubts.push(text.slice(token.from, token.to));
      faulty = true;
    } else if (token.type === 'CloseBrace' && token.parent?.type !== 'Block') {
      findings.push(
        reportExtra(token, 'This `}` closes nothing. Remove it, or add `{` before the statements it groups.', '}'),
      );
    } else if (token.type === 'Semicolon' && (!previous || BOUNDARIES.has(previous.type))) {
      findings.push(reportExtra(token, 'This `;` ends no statement. Remove it.', ';'));
    }
    if (BOUNDARIES.has(token.type)) faulty = false;
    if (token.to > token.from || token.type === 'MissingSemicolon') {
      earlier = previous;
      previous = token;
    }
  }
  return { findings: [...findings, ...checkBraces(tokens)], doubts, broken };
}

function withinStatement(token: Node | undefined): Node | undefined {
  return token && token.type !== 'Stray' && !BOUNDARIES.has(token.type) ? token : undefined;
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

function checkSelf({ kind, subject, object, clauses }: StatementSyntax): Finding[] {
  const misplaced =
    kind === 'assertion'
      ? '`self` cannot stand in an assertion, which lists roles. Write a role.'
      : '`self` cannot stand in a binding constraint, which lists roles. For the actor’s consent, write `endorsed-by self`.';
  const findings = listClauseParts(clauses)
    .filter((party) => party.kind === 'self')
    .map((party) => errorAt(party, 'syntax', misplaced));
  if (!subject || object?.kind !== 'self') return findings;
  if (subject.kind === 'self') {
    const message = '`self` cannot stand on both sides. Write a role in place of one of them.';
    findings.push(errorAt(object, 'syntax', message));
  } else if (kind === 'replace') {
    const role = spellPath(listNames(subject.names));
    const message = `In a replacement, \`self\` is the successor. For a holder who hands the role on, write \`${role} replaces ${role}\`.`;
    findings.push(errorAt(object, 'syntax', message, { fixes: [replaceWith(`Change to ${role}`, object, role)] }));
  }
  return findings;
}

function checkExpiryScope(text: string, { kind, from, scope }: StatementSyntax): Finding[] {
  const last = scope.at(-1);
  if (kind !== 'expiry' || !last) return [];
  const peek = peekInto(text);
  const range = { from, to: scanSignificant(peek, scanSignificant(peek, last.to).to).from };
  const message =
    '`requests expire after` holds for the whole policy. Remove the scope, or end each of its statements with `within`.';
  return [errorAt(range, 'syntax', message, { fixes: [replaceWith('Remove the scope', range, '')] })];
}
