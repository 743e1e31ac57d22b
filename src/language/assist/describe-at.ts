import type { Analysis } from '../analyze-policy.ts';
import { describeConstraint, describeVote } from '../explain-policy.ts';
import { listParties } from '../expression.ts';
import {
  labelRole,
  listPerformers,
  type Policy,
  type Range,
  type Role,
  type RoleId,
  SELF,
  type Statement,
  type Verb,
} from '../policy.ts';
import { explainStatement } from './explain-statement.ts';
import { findAt } from './find-at.ts';

export interface Fact {
  readonly label: string;
  readonly lines: readonly string[];
}

/** What to say about a range of the text. */
export interface Description extends Range {
  /** A role's path. */
  readonly title?: string;
  readonly summary: string;
  readonly facts: readonly Fact[];
}

const MOST_LINES = 6;
const SELF_ASKERS: Readonly<Record<Verb, string>> = {
  nominate: 'any actor, for itself',
  release: 'its holder',
  replace: 'any actor, for itself',
};

/** Describes the role that is named at the offset, or else the statement around it. */
export function describeAt(analysis: Analysis, offset: number): Description | undefined {
  const use = findAt(analysis.uses, offset);
  if (use?.role) return { from: use.from, to: use.to, ...describeRole(analysis.draft, use.role) };
  const statement = findAt(analysis.syntax.statements, offset);
  const summary = statement && explainStatement(analysis, statement);
  if (!summary) return undefined;
  const { from, to } = findAt(analysis.syntax.tokens, offset) ?? statement;
  return { from, to, summary, facts: [] };
}

function describeRole(policy: Policy, role: Role): Omit<Description, keyof Range> {
  const askers = (verb: Verb): Fact['lines'] =>
    shorten(
      policy.statements.filter((each) => each.verb === verb && each.role === role.id),
      (statement) => describeAsker(policy, statement),
    );
  const listRoles = (roles: ReadonlySet<RoleId>): Fact['lines'] =>
    roles.size > 0 ? [shorten([...roles], (id) => labelRole(policy, id)).join(', ')] : [];
  const powers = (passes: (statement: Statement) => boolean): Fact['lines'] =>
    listRoles(new Set(policy.statements.filter(passes).map((statement) => statement.role)));
  const orNobody = (lines: Fact['lines']): Fact['lines'] => (lines.length > 0 ? lines : ['nobody']);
  const tasks = policy.tasks.filter((task) => listPerformers(task).includes(role.id));
  const separate = new Set(policy.separations?.flatMap(({ roles }) => (roles.includes(role.id) ? roles : [])));
  separate.delete(role.id);
  const facts = [
    { label: 'Nominated by', lines: orNobody(askers('nominate')) },
    { label: 'Released by', lines: orNobody(askers('release')) },
    { label: 'Replaced by', lines: askers('replace') },
    { label: 'Nominates', lines: powers(({ verb, requester }) => verb === 'nominate' && requester === role.id) },
    { label: 'Releases', lines: powers(({ verb, requester }) => verb === 'release' && requester === role.id) },
    { label: 'Replaces', lines: powers(({ verb, requester }) => verb === 'replace' && requester === role.id) },
    { label: 'Votes on', lines: powers(({ endorsement }) => listParties(endorsement).includes(role.id)) },
    { label: 'Separate from', lines: listRoles(separate) },
    { label: 'Tasks', lines: shorten(tasks, ({ name }) => name) },
  ];
  const holders = role.multi ? 'A role with any number of holders.' : 'A role with one holder.';
  return {
    title: role.path,
    summary: [
      holders,
      role.creator && 'Whoever creates a case holds it.',
      role.optional && 'A case is complete without it.',
    ]
      .filter(Boolean)
      .join(' '),
    facts: facts.filter(({ lines }) => lines.length > 0),
  };
}

function describeAsker(policy: Policy, statement: Statement): string {
  const { verb, requester } = statement;
  const constraint = describeConstraint(policy, statement);
  return [
    requester === SELF ? SELF_ASKERS[verb] : labelRole(policy, requester),
    constraint && `for an actor ${constraint}`,
    describeVote(policy, statement),
  ]
    .filter(Boolean)
    .join(', ');
}

function shorten<T>(all: readonly T[], write: (each: T) => string): string[] {
  if (all.length <= MOST_LINES) return all.map(write);
  return [...all.slice(0, MOST_LINES - 1).map(write), `and ${all.length - MOST_LINES + 1} more`];
}
