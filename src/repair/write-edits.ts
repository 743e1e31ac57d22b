import { addDeadline, addWithin, ensureDeadline } from '../language/add-deadline.ts';
import type { Analysis } from '../language/analyze-policy.ts';
import { applyEdits, type TextEdit } from '../language/diagnostic.ts';
import { USUAL_DEADLINE, writeDuration } from '../language/duration.ts';
import { listQuorums, writeExpression } from '../language/expression.ts';
import { spellName } from '../language/name.ts';
import { isCommentNode } from '../language/parse-policy.ts';
import {
  type BindingConstraint,
  getRole,
  listClauses,
  type Party,
  type Range,
  type RoleId,
  type Statement,
  spellParty,
} from '../language/policy.ts';
import { findEnclosing, type Node } from '../language/syntax.ts';
import type { Amendment, Edit } from './edit.ts';

/** Where several amendments add text at one offset, it must come in the grammar's order. */
const ORDER: Record<Amendment['part'], number> = {
  expiry: 0,
  clauses: 1,
  endorsement: 2,
  deadline: 3,
  removal: 4,
  request: 5,
  separation: 6,
};

/** The text with the edits made. Every comment stays, and the layout of all but the parts that change. */
export function writeEdits(analysis: Analysis, edits: readonly Edit[]): string {
  const amendments = edits.flatMap((edit) => edit.amendments).sort((a, b) => ORDER[a.part] - ORDER[b.part]);
  const changes = amendments.flatMap((amendment) => amend(analysis, amendment));
  // A quorum brings the deadline that it needs, which another edit may bring too.
  const distinct = [...new Map(changes.map((change) => [JSON.stringify(change), change])).values()];
  const eol = /\r\n?|\n/.exec(analysis.text)?.[0] ?? '\n';
  return applyEdits(
    analysis.text,
    distinct.map((change) => ({ ...change, insert: change.insert.replaceAll('\n', eol) })),
  );
}

function amend(analysis: Analysis, amendment: Amendment): readonly TextEdit[] {
  const { text, draft: policy } = analysis;
  const fromRoot = (party: Party): string => spellParty(policy, party);
  switch (amendment.part) {
    case 'clauses': {
      const { statement, clauses } = amendment;
      return [rewrite(analysis, statement, 'Constraint', writeClauses(clauses, spellIn(analysis, statement)))];
    }
    case 'endorsement': {
      const { statement, endorsement } = amendment;
      if (!endorsement)
        return (['Endorsement', 'Deadline'] as const).map((part) => rewrite(analysis, statement, part, ''));
      const written = `endorsed-by ${writeExpression(endorsement, spellIn(analysis, statement))}`;
      const needsDeadline = statement.verb === 'replace' || listQuorums(endorsement).length > 0;
      return [
        rewrite(analysis, statement, 'Endorsement', written),
        ...(needsDeadline && !policy.expiry ? ensureDeadline(statement) : []),
      ];
    }
    case 'deadline':
      return addWithin(amendment.statement.range).edits;
    case 'expiry':
      return addDeadline(text, policy)?.edits ?? [];
    case 'removal':
      return [removeStatement(analysis, amendment.statement.range)];
    case 'request': {
      const { verb, requester, role, endorsement, within } = amendment.request;
      const parts = [
        `${fromRoot(requester)} ${verb}s ${fromRoot(role)}`,
        writeClauses(listClauses(amendment.request), fromRoot),
        endorsement && `endorsed-by ${writeExpression(endorsement, fromRoot)}`,
        endorsement && !policy.expiry && `within ${within ? writeDuration(within) : USUAL_DEADLINE}`,
      ];
      return appendStatement(analysis, findLastRule(analysis, [role]), parts.filter(Boolean).join(' '));
    }
    case 'separation': {
      const last = policy.separations?.at(-1)?.range ?? findLastRule(analysis, amendment.roles);
      return appendStatement(analysis, last, `${amendment.roles.map(fromRoot).join(', ')} are separate`);
    }
  }
}

function writeClauses(clauses: readonly BindingConstraint[], spell: (party: Party) => string): string {
  return clauses
    .map(({ negated, expression }) => `${negated ? 'not ' : ''}in ${writeExpression(expression, spell)}`)
    .join(' and ');
}

/** A role as the statement spells it already, or else as shortly as its scope allows. */
function spellIn({ text, draft, sources, mentions, lookUp }: Analysis, statement: Statement): (party: Party) => string {
  const source = sources.get(statement);
  return (party) => {
    const written = source?.roles.find((each) => mentions.get(each)?.role?.id === party);
    if (written) return text.slice(written.from, written.to);
    const role = draft.roles[party - 1];
    const found = role
      ? lookUp(
          [role.name],
          source?.scope.map(({ name }) => name),
        )
      : [];
    return role && found.length === 1 && found[0]?.id === party ? spellName(role.name) : spellParty(draft, party);
  };
}

const PARTS = ['Constraint', 'Endorsement', 'Deadline'] as const;

/** Replaces, adds or removes one part of a request. */
function rewrite(analysis: Analysis, { range }: Statement, part: (typeof PARTS)[number], written: string): TextEdit {
  const tokens = listTokens(analysis, range).filter((token) => !isCommentNode(token));
  const placeOf = (token: Node): number =>
    token.type === 'AndClause' ? 0 : PARTS.findIndex((type) => findEnclosing(token, type));
  const end = tokens.findLast((token) => placeOf(token) < PARTS.indexOf(part))?.to ?? range.to;
  const own = tokens.filter((token) => placeOf(token) === PARTS.indexOf(part));
  const [first, last] = [own[0], own.at(-1)];
  if (!first || !last) return { from: end, to: end, insert: written && ` ${written}` };
  if (!written) return replaceKeepingComments(analysis, { from: end, to: last.to }, '');
  const from = (first.type === 'Comma' ? own[1]?.from : undefined) ?? first.from;
  return replaceKeepingComments(analysis, { from, to: last.to }, written);
}

function removeStatement(analysis: Analysis, range: Range): TextEdit {
  const { text } = analysis;
  const to = findSemicolon(analysis, range)?.to ?? range.to;
  const indent = /(?:^|[\r\n])([ \t]*)$/.exec(text.slice(0, range.from))?.[1];
  const [rest = '', lineEnd] = /^[ \t]*(\r\n|\r|\n)?/.exec(text.slice(to)) ?? [];
  // A statement that has its lines to itself takes them along.
  const isAlone =
    indent !== undefined && lineEnd !== undefined && !listTokens(analysis, { ...range, to }).some(isCommentNode);
  if (isAlone) return { from: range.from - indent.length, to: to + rest.length, insert: '' };
  return replaceKeepingComments(analysis, { from: range.from, to: lineEnd ? to : to + rest.length }, '');
}

/** The spaces and comments with which a line ends. */
const LINE_END = /^(?:[ \t]|\/\*(?:(?!\*\/)[^\r\n])*\*\/)*(?:\/\/[^\r\n]*)?(?=[\r\n]|$)/;

/** Puts a statement after another one, and after the comments that end that one's line. */
function appendStatement(analysis: Analysis, range: Range, written: string): TextEdit[] {
  const { text } = analysis;
  const indent = /(?:^|[\r\n])([ \t]*)[^\r\n]*$/.exec(text.slice(0, range.from))?.[1] ?? '';
  const semicolon = findSemicolon(analysis, range);
  const { to } = semicolon ?? range;
  const at = to + (LINE_END.exec(text.slice(to))?.[0].length ?? 0);
  const added = { from: at, to: at, insert: `\n${indent}${written};` };
  return semicolon ? [added] : [{ from: to, to, insert: ';' }, added];
}

/** After it, a new statement defines no role, and so renumbers none. */
function findLastRule({ draft }: Analysis, roles: readonly RoleId[]): Range {
  const ranges = [
    ...roles.map((role) => getRole(draft, role).range),
    ...draft.statements.filter(({ role }) => roles.includes(role)).map(({ range }) => range),
  ];
  return ranges.reduce((a, b) => (b.from > a.from ? b : a));
}

function findSemicolon({ syntax }: Analysis, { to }: Range): Node | undefined {
  const next = syntax.tokens.find((token) => token.from >= to && !isCommentNode(token));
  return next?.type === 'Semicolon' ? next : undefined;
}

function listTokens({ syntax }: Analysis, { from, to }: Range): Node[] {
  return syntax.tokens.filter((token) => token.from >= from && token.to <= to);
}

function replaceKeepingComments(analysis: Analysis, range: Range, written: string): TextEdit {
  const comments = listTokens(analysis, range)
    .filter(isCommentNode)
    .map(
      ({ type, from, to }) =>
        ` ${analysis.text.slice(from, to).replace(/\r\n/g, '\n')}${type === 'LineComment' ? '\n' : ''}`,
    );
  return { ...range, insert: written + comments.join('') };
}
