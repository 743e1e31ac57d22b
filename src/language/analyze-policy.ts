import { buildPolicy, type Draft } from './build-policy.ts';
import { checkConjunctions, checkNames, checkStatementCount } from './check-limits.ts';
import { checkRoles } from './check-roles.ts';
import { checkRules } from './check-rules.ts';
import { checkSyntax } from './check-syntax.ts';
import { checkText, refuseText } from './check-text.ts';
import { createLocator, type Diagnostic, type Finding, locateFindings } from './diagnostic.ts';
import { listUses, type Use } from './list-uses.ts';
import { type PolicySyntax, parsePolicy } from './parse-policy.ts';
import type { Policy, Range } from './policy.ts';
import { type Resolution, resolveRoles } from './resolve-roles.ts';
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
  if (refusal) return refuse(text, parsePolicy(''), refusal);
  const syntax = parsePolicy(text);
  const tooMany = checkStatementCount(syntax.statements);
  if (tooMany) return refuse(text, syntax, tooMany);

  const { findings: syntaxFindings, doubts, broken } = checkSyntax(text, syntax);
  const nameFindings = syntax.statements.map((statement) => checkNames(text, statement));
  const isOverLimit = (index: number): boolean => nameFindings[index]?.some(({ code }) => code === 'limit') ?? false;
  const statements = syntax.statements.filter((_, index) => !isOverLimit(index));
  const leftOut: Range[] = syntax.statements.filter((_, index) => isOverLimit(index));

  const resolution = resolveRoles(statements);
  const locate = createLocator(text);
  const whole = statements.filter(({ from }) => !broken.has(from));
  const { findings: duplicates, ...draft } = buildPolicy(whole, resolution, (offset) => locate(offset).line);
  const errors = [
    ...checkText(text),
    ...syntaxFindings,
    ...nameFindings.flat(),
    ...statements.flatMap(checkConjunctions),
    ...checkRoles(text, syntax, resolution, [...doubts, ...leftOut]),
    ...checkRules(
      text,
      whole,
      resolution,
      statements.some(({ kind }) => kind === 'expiry'),
    ),
    ...duplicates,
  ];
  const read = { text, syntax, ...resolution, ...draft, uses: listUses(statements, resolution) };
  if (errors.length > 0) return { ...read, policy: undefined, diagnostics: locateFindings(text, errors) };
  const warnings = [...warnOfNames(read), ...warnOfConstraints(read), ...warnOfVotes(read), ...warnOfPowers(read)];
  return { ...read, policy: draft.draft, diagnostics: locateFindings(text, warnings) };
}

function refuse(text: string, syntax: PolicySyntax, refusal: Finding): Analysis {
  const draft = { roles: [], statements: [], tasks: [] };
  const diagnostics = locateFindings(text, [refusal]);
  return { text, syntax, ...resolveRoles([]), draft, sources: new Map(), uses: [], policy: undefined, diagnostics };
}
