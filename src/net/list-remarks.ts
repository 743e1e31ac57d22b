import { writeDuration } from '../language/duration.ts';
import { joinWords } from '../language/join-words.ts';
import {
  getRole,
  getStatement,
  labelRole,
  listClauses,
  listPerformers,
  type Policy,
  type RoleId,
} from '../language/policy.ts';
import { listWrittenClauses, sayAssertion, sayParty, writeClauses } from './describe-node.ts';
import type { Transition } from './net.ts';

/** Something that the policy says of a role and that no arc can. */
export interface Remark {
  readonly text: string;
  /** For an assertion, its place in `Policy.assertions`. */
  readonly assertion?: number;
}

/** Whether the role is optional, and its separations, shared tasks and assertions. */
export function listRemarks(policy: Policy, role: RoleId): Remark[] {
  const others = (roles: readonly RoleId[]): string =>
    joinWords(
      roles.filter((id) => id !== role).map((id) => labelRole(policy, id)),
      'and',
    );
  const separations = policy.separations?.filter(({ roles }) => roles.includes(role)) ?? [];
  const shared = policy.tasks.filter((task) => listPerformers(task).length > 1 && listPerformers(task).includes(role));
  return [
    ...(getRole(policy, role).optional ? [{ text: 'Optional: a case is complete without it' }] : []),
    ...separations.map(({ roles }) => ({ text: `Separate from ${others(roles)}` })),
    ...shared.map((task) => ({ text: `Shares the task “${task.name}” with ${others(listPerformers(task))}` })),
    ...(policy.assertions ?? []).flatMap((each, assertion) =>
      each.role === role ? { text: `Asserted ${sayAssertion(policy, each)}`, assertion } : [],
    ),
  ];
}

/** For a file: the length of a deadline, or a binding constraint of several clauses, whose arcs show only a part. */
export function remarkOn(policy: Policy, transition: Transition): string[] {
  const statement = getStatement(policy, transition.statement);
  if (transition.use === 'expire') return [`after ${writeDuration(statement.within ?? 0)}`];
  const clauses =
    transition.use === 'request' && listClauses(statement).length > 1 ? listWrittenClauses(statement) : [];
  return clauses.length > 0 ? [writeClauses(clauses, (party) => sayParty(policy, party))] : [];
}
