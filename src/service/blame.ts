import { getRole, getStatement, type Policy, type Range } from '../language/policy.ts';
import { describeAssertion, describeVerdict } from '../verifier/describe-verdict.ts';
import type { Verdict } from '../verifier/verdict.ts';
import type { Problem } from './text-service.ts';

/** A verdict as problems in the policy's text: each on a statement that is to blame for it. */
export function blameVerdict(policy: Policy, verdict: Verdict): Problem[] {
  return [...blameDeadlock(policy, verdict), ...blameAssertions(policy, verdict)].sort((a, b) => a.from - b.from);
}

function listRanges(policy: Policy, statements: readonly number[]): Range[] {
  return statements.map((index) => getStatement(policy, index).range);
}

function blameDeadlock(policy: Policy, verdict: Verdict): Problem[] {
  switch (verdict.kind) {
    case 'consistent':
      return [];
    case 'undecided': {
      const { range } = getRole(policy, verdict.roles[0] ?? 1);
      return [{ ...range, severity: 'warning', code: 'undecided', message: describeVerdict(policy, verdict) }];
    }
    case 'inconsistent': {
      const { blamed, stuck, explanation } = verdict.counterexample;
      const message = [describeVerdict(policy, verdict), ...explanation].join(' ');
      // A deadlock is never left without a mark, even where what is to blame is a statement that is missing.
      const ranges = blamed.length > 0 ? listRanges(policy, blamed) : [getRole(policy, stuck[0] ?? 1).range];
      return ranges.map((range) => ({ ...range, severity: 'error', code: 'deadlock', message }));
    }
  }
}

function blameAssertions(policy: Policy, { assertions: results }: Verdict): Problem[] {
  return (policy.assertions ?? []).flatMap((assertion, index): Problem[] => {
    const result = results?.[index];
    if (!result || result.holds) return [];
    if (result.holds === null) {
      const message = 'Within the bound, neither a proof nor a counterexample was found for this assertion.';
      return [{ ...assertion.range, severity: 'warning', code: 'undecided', message }];
    }
    const { explanation, blamed } = result.trace;
    const failure = { severity: 'error', code: 'failed-assertion' } as const;
    const message = `This statement helps to break the assertion “${describeAssertion(policy, assertion)}”.`;
    const related = { ...assertion.range, message: 'The assertion is here.' };
    return [
      { ...assertion.range, ...failure, message: ['A case can break this assertion.', ...explanation].join(' ') },
      ...listRanges(policy, blamed).map((range) => ({ ...range, ...failure, message, related })),
    ];
  });
}
