import type { Analysis } from '../analyze-policy.ts';
import { writeDuration } from '../duration.ts';
import { explainAssertion, explainRequest, explainSeparation, explainTask } from '../explain-policy.ts';
import { labelRole, type Policy, type Range } from '../policy.ts';
import { findTopic, type StatementSyntax } from '../syntax.ts';

/** What a statement means, in a plain sentence; or nothing, if it has an error. */
export function explainStatement(analysis: Analysis, written: StatementSyntax): string | undefined {
  const { draft, mentions, diagnostics } = analysis;
  const isFaulty = diagnostics.some(
    ({ severity, from, to }) => severity === 'error' && from <= written.to + 1 && to > written.from,
  );
  if (isFaulty) return undefined;
  const topic = findTopic(written);
  const role = topic && mentions.get(topic)?.role;
  const label = role && labelRole(draft, role.id);
  const explain = <T extends { readonly range: Range }>(
    all: readonly T[] | undefined,
    explainOne: (policy: Policy, one: T) => string,
  ): string | undefined => {
    const one = all?.find(({ range }) => range.from === written.from);
    return one && explainOne(draft, one);
  };
  switch (written.kind) {
    case 'creator':
      return label && `Whoever creates a case holds ${label} in it.`;
    case 'multi':
      return label && `Any number of actors may hold ${label} at once, and any of them may act or vote for it.`;
    case 'optional':
      return label && `A case is complete even if nobody holds ${label}.`;
    case 'nominate':
    case 'release':
    case 'replace':
      return explain(draft.statements, explainRequest);
    case 'task':
      return explain(draft.tasks, explainTask);
    case 'separation':
      return explain(draft.separations, explainSeparation);
    case 'assertion':
      return explain(draft.assertions, (policy, one) => `To be proved: ${explainAssertion(policy, one)}`);
    case 'expiry':
      return (
        draft.expiry &&
        `A request that waits for votes fails after ${writeDuration(draft.expiry.within)}, unless its statement has a deadline of its own. Until then it can be withdrawn.`
      );
    case 'unfinished':
      return undefined;
  }
}
