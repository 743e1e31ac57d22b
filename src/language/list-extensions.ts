import { foldExpression } from './expression.ts';
import { type Expression, listClauses, listPerformers, type Policy } from './policy.ts';

/**
 * The names of the rules that a policy uses beyond the paper's, each once. Assertions and optional roles are not
 * rules: they change no operation.
 */
export function listExtensions({ statements, tasks, separations = [], expiry }: Policy): string[] {
  const names = statements.flatMap((statement) => {
    const written = listClauses(statement).filter(({ separation }) => separation === undefined);
    return [
      ...(statement.within === undefined ? [] : ['deadlines']),
      ...(statement.verb === 'replace' ? ['replacement'] : []),
      ...(written.length > 1 ? ['several clauses in a constraint'] : []),
      ...[statement.endorsement, ...written.map(({ expression }) => expression)].flatMap(listCounts),
    ];
  });
  if (expiry) names.push('deadlines');
  if (separations.length > 0) names.push('separation');
  if (tasks.some((task) => listPerformers(task).length > 1)) names.push('shared tasks');
  return [...new Set(names)];
}

function listCounts(expression: Expression | undefined): string[] {
  if (!expression) return [];
  return foldExpression<string[]>(expression, {
    party: () => [],
    quorum: () => ['quorums'],
    and: (operands) => operands.flat(),
    or: (operands) => operands.flat(),
    threshold: (_, operands) => ['thresholds', ...operands.flat()],
  });
}

/** For a part that knows only the paper's rules. */
export function refuseExtensions(policy: Policy, part: string): void {
  const names = listExtensions(policy);
  if (names.length > 0) throw new Error(`${part} cannot handle ${names.join(', ')}.`);
}
