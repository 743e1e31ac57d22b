import type { Analysis } from '../analyze-policy.ts';
import { USUAL_DEADLINE } from '../duration.ts';
import { expectNext } from '../expect-next.ts';
import { findShortestPath } from '../look-up.ts';
import { pathKey, spellName, spellPath, spellScope } from '../name.ts';
import type { Range, Role } from '../policy.ts';
import { findEnclosing, listNames, type NameSyntax, type Node } from '../syntax.ts';
import { findAt } from './find-at.ts';
import { findSlot, type Slot } from './find-slot.ts';
import { STATEMENT_TEMPLATES } from './statement-templates.ts';

export interface Suggestion {
  readonly kind: 'role' | 'scope' | 'keyword' | 'statement';
  /** What replaces the range. A statement's has blanks, written `#{Name}`. */
  readonly text: string;
  readonly detail?: string;
}

export interface Completion extends Range {
  /** All that may stand in the range, whatever has been typed of it. */
  readonly suggestions: readonly Suggestion[];
  /** Whether something that is not among them may be meant: a name that this place defines, or a number. */
  readonly mayBeNew: boolean;
}

const DURATIONS = [USUAL_DEADLINE, '1 day', '4 weeks'];
const OPEN_LIST: Suggestion = { kind: 'statement', text: '(#{First}, #{Second}, #{Third})', detail: 'Several roles' };
const DEFINING = new Set(['Nominates', 'CaseCreator', 'Performs']);

export function completeAt(analysis: Analysis, offset: number): Completion | undefined {
  const slot = findSlot(analysis, offset);
  if (!slot) return undefined;
  const { name, duration, words } = expectNext(slot.before);
  const keywords = isCount(analysis, slot.before) ? ['of', ...words] : duration ? DURATIONS : words;
  const suggestions = [
    ...(name === 'role' ? suggestRoles(analysis, slot) : []),
    ...(slot.before?.type === 'Of' ? [OPEN_LIST] : []),
    ...(name === 'scope' ? suggestScopes(analysis, slot) : []),
    ...keywords.map((text): Suggestion => ({ kind: 'keyword', text })),
    ...suggestStatements(slot),
  ];
  return {
    from: slot.from,
    to: slot.to,
    suggestions,
    mayBeNew: duration === true || (name !== undefined && mayDefine(slot.before)),
  };
}

/** A number is read as a name until `of` follows it. */
function isCount({ text }: Analysis, token: Node | undefined): boolean {
  const isOperand = ['Endorsement', 'Constraint', 'Assertion'].some((type) => findEnclosing(token, type));
  return isOperand && token?.type === 'Name' && /^\d+$/.test(text.slice(token.from, token.to));
}

/** A scope and a task may always be new. So may a nominee, and a statement's first role, which may be a case-creator. */
function mayDefine(before: Node | undefined): boolean {
  const path = before?.type === 'Dot' ? findEnclosing(before, 'Role') : undefined;
  const siblings = path?.parent?.children ?? [];
  const lead = path ? siblings[siblings.indexOf(path) - 1] : before;
  if (path && !lead) return path.parent?.parent?.type === 'Statement';
  return !lead || DEFINING.has(lead.type) || lead.parent?.type === 'Statement' || lead.parent?.type === 'Scope';
}

function suggestStatements({ before }: Slot): Suggestion[] {
  const isAfterScope = before?.type === 'Comma' && before.parent?.type === 'Statement';
  return STATEMENT_TEMPLATES.filter(
    ({ template }) => !before || (isAfterScope && !/^(?:Under|requests) /.test(template)),
  ).map(({ title, template }) => ({ kind: 'statement', text: template, detail: title }));
}

function suggestRoles(analysis: Analysis, slot: Slot): Suggestion[] {
  const { before } = slot;
  const statement = before && findAt(analysis.syntax.statements, before.from);
  const scope = listNames(statement?.scope ?? []);
  // The word being typed may itself define a role, which is no suggestion.
  const defined = new Set(analysis.uses.filter((use) => use.defines && !overlaps(use, slot)).map((use) => use.role));
  const roles = analysis.roles.filter((role) => defined.has(role) && canFollow(before, role));

  if (before?.type === 'Dot') {
    const start = findEnclosing(before, 'Role')?.from;
    const written = [...analysis.mentions.keys()].find(({ from }) => from === start)?.names ?? [];
    return suggestMembers(roles, listBefore(written, slot));
  }
  // A nominee is defined in the statement's own scope, so the name of a role from outside would make a new one.
  const defines = before?.type === 'Nominates' || before?.type === 'CaseCreator';
  return roles.flatMap((role) => {
    const path = defines
      ? findPathBelow(scope, [...role.scope, role.name])
      : findShortestPath(analysis.lookUp, role, scope);
    return path ? { kind: 'role', text: spellPath(path), detail: describe(role) } : [];
  });
}

/** Only a multi-instance role has a quorum, and only another has one holder to replace. */
function canFollow(before: Node | undefined, { multi }: Role): boolean {
  if (before?.type === 'Of') return multi && findEnclosing(before, 'Endorsement') !== undefined;
  return before?.type !== 'Replaces' || !multi;
}

/** What follows the qualifier in the path of any role. */
function suggestMembers(roles: readonly Role[], qualifier: readonly string[]): Suggestion[] {
  const members = roles.flatMap((role) =>
    role.scope.flatMap((_, level): Suggestion | [] => {
      const [next, deeper] = findPathBelow(qualifier, [...role.scope.slice(level), role.name]) ?? [];
      if (next === undefined) return [];
      const text = spellName(next);
      return deeper === undefined ? { kind: 'role', text, detail: describe(role) } : { kind: 'scope', text };
    }),
  );
  return dropRepeats(members);
}

function suggestScopes({ syntax, roles, uses }: Analysis, slot: Slot): Suggestion[] {
  const statement = slot.before && findAt(syntax.statements, slot.before.from);
  const outer = listBefore(statement?.scope ?? [], slot);
  const named = new Set(uses.filter((use) => !use.role && !overlaps(use, slot)).map(({ key }) => key));
  const scopes = [...roles.map(({ scope }) => scope), ...syntax.statements.map(({ scope }) => listNames(scope))];
  return dropRepeats(
    scopes.flatMap((scope) => {
      const next = findPathBelow(outer, scope)?.[0];
      return next && named.has(pathKey([...outer, next])) ? { kind: 'scope', text: spellScope([next]) } : [];
    }),
  );
}

function describe({ scope, creator, multi, optional }: Role): string {
  const notes = [
    creator && 'case-creator',
    multi && 'multi-instance',
    optional && 'optional',
    scope.length > 0 && `under ${scope.join(' › ')}`,
  ];
  return notes.filter(Boolean).join(', ') || 'role';
}

function findPathBelow(outer: readonly string[], path: readonly string[]): string[] | undefined {
  const isInside = path.length > outer.length && pathKey(path.slice(0, outer.length)) === pathKey(outer);
  return isInside ? path.slice(outer.length) : undefined;
}

function listBefore(names: readonly NameSyntax[], slot: Slot): string[] {
  return listNames(names.filter(({ to }) => to < slot.from));
}

function overlaps(a: Range, b: Range): boolean {
  return a.from <= b.to && b.from <= a.to;
}

function dropRepeats(suggestions: readonly Suggestion[]): Suggestion[] {
  const firsts = new Map<string, Suggestion>();
  for (const each of suggestions) {
    const key = each.kind + pathKey([each.text]);
    if (!firsts.has(key)) firsts.set(key, each);
  }
  return [...firsts.values()];
}
