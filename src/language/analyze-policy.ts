import { buildPolicy, type Draft } from './build-policy.ts';
import { checkConjunctions, checkNames, checkStatementCount } from './check-limits.ts';
import { findListMarks, reportListMarks } from './check-list-marks.ts';
import { checkRoles } from './check-roles.ts';
import { checkRules } from './check-rules.ts';
import { checkSyntax } from './check-syntax.ts';
import { checkText, refuseText } from './check-text.ts';
import { applyEdits, createLocator, type Diagnostic, type Finding, locateFindings } from './diagnostic.ts';
import { listUses, type Use } from './list-uses.ts';
import { type PolicySyntax, parsePolicy } from './parse-policy.ts';
import type { Policy } from './policy.ts';
import { type Resolution, resolveRoles } from './resolve-roles.ts';
import { isVerb } from './syntax.ts';
import { warnOfConstraints } from './warn-of-constraints.ts';
import { warnOfNames } from './warn-of-names.ts';
import { warnOfPowers } from './warn-of-powers.ts';
import { warnOfVotes } from './warn-of-votes.ts';

/** A text with its syntax, its roles, and as much of its policy as could be read. */
export interface ReadText extends Resolution, Draft {
  readonly text: string;
  readonly syntax: PolicySyntax;
  readonly uses: readonly Use[];
}

/** All that is known about a text, from one parse. The editor's features and the formatter work on this. */
export interface Analysis extends ReadText {
  /** The draft, if the text has no error. */
  readonly policy: Policy | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export function analyzePolicy(text: string): Analysis {
  const refusal = refuseText(text);
  if (refusal) return conclude(readNothing(text, parsePolicy('')), [refusal]);
  const [read, findings] = readText(text);
  const marks = findListMarks(text, read.syntax);
  if (marks.length === 0) return conclude(read, findings);
  if (!hasError(findings)) return conclude(read, [reportListMarks(text, marks, true), ...findings]);
  // A list's marks make nonsense of every line, so the text's own errors are sought without them.
  const blanks = marks.map(({ from, to }) => ({ from, to, insert: ' '.repeat(to - from) }));
  const [unmarked, others] = readText(applyEdits(text, blanks));
  return conclude({ ...unmarked, text }, [reportListMarks(text, marks, false), ...(hasError(others) ? others : [])]);
}

/** The findings are the text's errors or, if it has none, its warnings. */
function readText(text: string): [ReadText, Finding[]] {
  const syntax = parsePolicy(text);
  const tooMany = checkStatementCount(syntax.statements);
  if (tooMany) return [readNothing(text, syntax), [tooMany]];

  const { findings: syntaxFindings, doubts, broken } = checkSyntax(text, syntax);
  const nameFindings = syntax.statements.map((statement) => checkNames(text, statement));
  const isOverLimit = (index: number): boolean => nameFindings[index]?.some(({ code }) => code === 'limit') ?? false;
  const statements = syntax.statements.filter((_, index) => !isOverLimit(index));
  const leftOut = syntax.statements
    .filter((_, index) => isOverLimit(index))
    .map(({ from, to }) => text.slice(from, to));

  const resolution = resolveRoles(statements);
  const uses = listUses(statements, resolution);
  const locate = createLocator(text);
  const whole = statements.filter(({ from }) => !broken.has(from));
  const { findings: duplicates, ...draft } = buildPolicy(whole, resolution, (offset) => locate(offset).line);
  const isInDoubt = statements.some(
    ({ kind, from, roles: [role] }) =>
      (broken.has(from) && !isVerb(kind)) || (kind === 'multi' && role && !resolution.mentions.get(role)?.role),
  );
  const errors = [
    ...checkText(text),
    ...syntaxFindings,
    ...nameFindings.flat(),
    ...statements.flatMap(checkConjunctions),
    ...checkRoles(text, syntax, resolution, uses, [...doubts, ...leftOut]),
    ...checkRules(text, whole, resolution, isInDoubt),
    ...duplicates,
  ];
  const read = { text, syntax, ...resolution, ...draft, uses };
  if (errors.length > 0) return [read, errors];
  return [read, [...warnOfNames(read), ...warnOfConstraints(read), ...warnOfVotes(read), ...warnOfPowers(read)]];
}

function hasError(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

function conclude(read: ReadText, findings: readonly Finding[]): Analysis {
  return {
    ...read,
    policy: hasError(findings) ? undefined : read.draft,
    diagnostics: locateFindings(read.text, findings),
  };
}

function readNothing(text: string, syntax: PolicySyntax): ReadText {
  const draft = { roles: [], statements: [], tasks: [] };
  return { text, syntax, ...resolveRoles([]), draft, sources: new Map(), uses: [] };
}
