import { buildPolicy, type Draft } from './build-policy.ts';
import { checkConjunctions, checkNames, checkStatementCount } from './check-limits.ts';
import { checkRoles } from './check-roles.ts';
import { checkSyntax } from './check-syntax.ts';
import { checkText, refuseText } from './check-text.ts';
import { createLocator, type Diagnostic, type Finding, locateFindings } from './diagnostic.ts';
import { type PolicySyntax, parsePolicy } from './parse-policy.ts';
import type { Policy, Range } from './policy.ts';
import { type Resolution, resolveRoles } from './resolve-roles.ts';

/** All that is known about a text, from one parse. The editor's features and the formatter work on this. */
export interface Analysis extends Resolution, Draft {
  readonly text: string;
  readonly syntax: PolicySyntax;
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

  const { findings: syntaxFindings, doubts } = checkSyntax(text, syntax);
  const nameFindings = syntax.statements.map((statement) => checkNames(text, statement));
  const isOverLimit = (index: number): boolean => nameFindings[index]?.some(({ code }) => code === 'limit') ?? false;
  const statements = syntax.statements.filter((_, index) => !isOverLimit(index));
  const leftOut: Range[] = syntax.statements.filter((_, index) => isOverLimit(index));

  const resolution = resolveRoles(statements);
  const locate = createLocator(text);
  const { findings: duplicates, ...draft } = buildPolicy(statements, resolution, (offset) => locate(offset).line);
  const errors = [
    ...checkText(text),
    ...syntaxFindings,
    ...nameFindings.flat(),
    ...statements.flatMap(checkConjunctions),
    ...checkRoles(text, syntax, resolution, [...doubts, ...leftOut]),
    ...duplicates,
  ];
  const policy = errors.length === 0 ? draft.draft : undefined;
  return { text, syntax, ...resolution, ...draft, policy, diagnostics: locateFindings(text, errors) };
}

function refuse(text: string, syntax: PolicySyntax, refusal: Finding): Analysis {
  const draft = { roles: [], statements: [], tasks: [] };
  const diagnostics = locateFindings(text, [refusal]);
  return { text, syntax, ...resolveRoles([]), draft, sources: new Map(), policy: undefined, diagnostics };
}
