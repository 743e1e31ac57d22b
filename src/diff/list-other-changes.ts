import { explainAssertion } from '../language/explain-policy.ts';
import { joinWords } from '../language/join-words.ts';
import { type Assertion, labelRole, listPerformers, type Policy, type Role, type Task } from '../language/policy.ts';
import { interfaceVersionOf } from '../solidity/versions.ts';
import type { AssertionResult, Verdict } from '../verifier/verdict.ts';
import { keyOf, type Versions } from './align-policies.ts';
import { areEquivalent } from './list-solutions.ts';

// What changes besides the statements, each as a sentence.

type Pair<T> = Partial<Versions<T>>;

export function pairByName<T extends Role | Task>(lists: Versions<readonly T[]>): Pair<T>[] {
  const pairs = new Map<string, Pair<T>>(lists.new.map((each) => [keyOf(each), { new: each }]));
  for (const each of lists.old) pairs.set(keyOf(each), { ...pairs.get(keyOf(each)), old: each });
  return [...pairs.values()];
}

export interface RoleChange {
  readonly summary: string;
  /** What changed, if the role is in both versions. */
  readonly mark?: 'creator' | 'multi' | 'optional';
  /** The role's number in the new version. */
  readonly role?: number;
}

const MARKS = {
  creator: ['is now held by whoever creates a case', 'is no longer held by whoever creates a case'],
  multi: ['can now have many holders', 'can now have only one holder'],
  optional: ['is now optional', 'is no longer optional'],
} as const;

export function listRoleChanges(policies: Versions<Policy>): RoleChange[] {
  return pairByName({ old: policies.old.roles, new: policies.new.roles }).flatMap(
    ({ old: was, new: role }): RoleChange[] => {
      if (!role) return was ? [{ summary: `The role ${labelRole(policies.old, was.id)} is gone.` }] : [];
      const name = labelRole(policies.new, role.id);
      if (!was) return [{ summary: `${name} is a new role.` }];
      return (['creator', 'multi', 'optional'] as const)
        .filter((mark) => Boolean(was[mark]) !== Boolean(role[mark]))
        .map((mark) => ({ summary: `${name} ${MARKS[mark][role[mark] ? 0 : 1]}.`, mark, role: role.id }));
    },
  );
}

export function listTaskChanges(aligned: Versions<Policy>): string[] {
  const who = (task: Task): string =>
    joinWords(
      listPerformers(task)
        .toSorted((a, b) => a - b)
        .map((role) => labelRole(aligned.new, role)),
      'or',
    );
  return pairByName({ old: aligned.old.tasks, new: aligned.new.tasks }).flatMap(({ old: was, new: task }) => {
    if (!task) return was ? [`The task ${was.path} is gone: ${who(was)} can no longer perform it.`] : [];
    if (!was) return [`${who(task)} can perform the new task ${task.path}.`];
    return who(was) === who(task)
      ? []
      : [`The task ${task.path} is now performed by ${who(task)}, and was by ${who(was)}.`];
  });
}

/** Numbers mean nothing to a case, but another contract may have them compiled in. */
export function listNumberChanges(policies: Versions<Policy>): string[] {
  const moved = (['roles', 'tasks'] as const).flatMap((list) => {
    const moves = pairByName<Role | Task>({ old: policies.old[list], new: policies.new[list] }).flatMap(
      ({ old: was, new: now }) => (was && now && was.id !== now.id ? [`${now.path} from ${was.id} to ${now.id}`] : []),
    );
    return moves.length > 0
      ? [`The numbers of ${list} move, which matters to contracts that use them: ${joinWords(moves, 'and')}.`]
      : [];
  });
  const [before, after] = [interfaceVersionOf(policies.old), interfaceVersionOf(policies.new)];
  return before === after ? moved : [...moved, `The contract now has interface ${after}, not ${before}.`];
}

export function listVerdictChanges({ old: before, new: after }: Versions<Verdict>): string[] {
  return before.kind === after.kind ? [] : [`The policy was ${before.kind}, and is now ${after.kind}.`];
}

export function listAssertionChanges(aligned: Versions<Policy>, verdicts: Versions<Verdict>): string[] {
  const tell = (result: AssertionResult | undefined): string =>
    result?.holds ? 'holds' : result?.holds === false ? 'fails' : 'is undecided';
  const quote = (assertion: Assertion): string => `“${explainAssertion(aligned.new, assertion).slice(0, -1)}”`;
  const olds = aligned.old.assertions ?? [];
  const news = aligned.new.assertions ?? [];
  // `always in E` and `never in E` are true of a holder exactly when these conditions are.
  const isSame = (a: Assertion, b: Assertion): boolean => a.role === b.role && areEquivalent([a], [b]);
  return [
    ...news.flatMap((assertion, index) => {
      const now = tell(verdicts.new.assertions?.[index]);
      const before = olds.findIndex((each) => isSame(each, assertion));
      if (before < 0) return [`The new assertion ${quote(assertion)} ${now}.`];
      const was = tell(verdicts.old.assertions?.[before]);
      return was === now ? [] : [`The assertion ${quote(assertion)} ${was} in the old version, and ${now} in the new.`];
    }),
    ...olds
      .filter((each) => !news.some((other) => isSame(each, other)))
      .map((each) => `The assertion ${quote(each)} is no longer made.`),
  ];
}
