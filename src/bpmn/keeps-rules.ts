import { listPerformers, type Policy } from '../language/policy.ts';

/**
 * Whether all that `before` says of its roles, by their numbers, `after` says too. Names and scopes
 * may differ, and `after` may have more multi-instance marks, and more roles and statements at its end.
 */
export function keepsRules(before: Policy, after: Policy | undefined): boolean {
  const describe = ({ roles, statements, tasks, separations, assertions }: Policy): string =>
    JSON.stringify(
      [
        roles
          .slice(0, before.roles.length)
          .map(({ creator, optional, multi }, index) => [creator, optional, multi || !before.roles[index]?.multi]),
        statements.slice(0, before.statements.length),
        tasks.map(listPerformers),
        separations,
        assertions,
      ],
      (key, value) => (key === 'range' ? undefined : value),
    );
  return after !== undefined && describe(before) === describe(after);
}
