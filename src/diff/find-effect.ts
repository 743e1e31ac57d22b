import type { Policy, Statement } from '../language/policy.ts';
import { findPendingStatement } from '../lifecycle/apply-operation.ts';
import { type Step, verbOf } from '../lifecycle/operation.ts';
import { canPass } from '../verifier/can-pass.ts';
import { listSteps, type Trace } from '../verifier/verdict.ts';
import type { Versions } from './align-policies.ts';
import { keyOfStatement, type Probe, type RuleChange } from './list-rule-changes.ts';
import { type Divergence, listDifferences, runInStep } from './run-in-step.ts';

/**
 * - `shown`: a witness shows it.
 * - `none`: it is proved that no case of either version can meet it.
 * - `follows`: the cases that were found to meet it meet another change first.
 * - `undecided`: the verifier reached its bound, or no witness could be made of its answer.
 */
export type Effect = 'shown' | 'none' | 'follows' | 'undecided';

export interface Finding {
  readonly effect: Effect;
  /** For `shown` the change's own, and for `follows` perhaps that of the change before it. */
  readonly divergence?: Divergence;
}

/**
 * Two versions agree up to the first step at which they differ, so the state before it is reachable in both. A change
 * whose probes cannot pass in one version is therefore never the first to show, and if that is so of all, nothing shows.
 */
export function findEffect(
  policies: Versions<Policy>,
  change: RuleChange,
  unchanged: Policy,
  maxStates?: number,
): Finding {
  const findings: Finding[] = [];
  for (const policy of [policies.old, policies.new, unchanged]) {
    const finding = tryProbes(policies, policy, change, maxStates);
    if (finding.effect === 'shown') return finding;
    findings.push(finding);
    if (findings.length === 2 && findings.every(({ effect }) => effect === 'none')) return finding;
  }
  const [inOld, inNew] = findings.map(({ effect }) => effect);
  const isNeverFirst = inOld === 'none' || inNew === 'none';
  return findings.find(({ divergence }) => divergence) ?? { effect: isNeverFirst ? 'follows' : 'undecided' };
}

function tryProbes(policies: Versions<Policy>, policy: Policy, change: RuleChange, maxStates?: number): Finding {
  const ask = ({ statement, atEnd }: Probe): ReturnType<typeof canPass> =>
    canPass(policy, statement, { maxStates, admitsAtEnd: atEnd });
  let finding: Finding = { effect: 'none' };
  for (const probe of change.listProbes((each) => ask(each).kind !== 'no')) {
    const answer = probe && ask(probe);
    if (answer?.kind === 'no') continue;
    const divergence = probe && answer?.kind === 'yes' ? play(policies, probe, answer.trace) : undefined;
    if (divergence && isAbout(policies, divergence, change.statement)) return { effect: 'shown', divergence };
    if (!finding.divergence) finding = { effect: divergence ? 'follows' : 'undecided', divergence };
  }
  return finding;
}

function play(policies: Versions<Policy>, { statement, rejects, wait }: Probe, trace: Trace): Divergence | undefined {
  const steps = listSteps(trace);
  const start = steps.findLastIndex(
    (step) => step.op === statement.verb && step.role === statement.role && step.as === statement.requester,
  );
  const request = steps[start];
  const cast = (step: Step, index: number): Step => {
    const isProbes =
      index > start &&
      step.op === 'accept' &&
      request?.op === statement.verb &&
      step.role === request.role &&
      step.actor === request.actor;
    return rejects && isProbes ? { ...step, op: 'reject' } : step;
  };
  return runInStep(policies, trace.creator, [
    ...steps.map(cast),
    ...(wait ? [{ op: 'wait', seconds: wait } as const] : []),
  ]);
}

/** Whether the last step makes, answers or outlasts a request under this statement. */
function isAbout(policies: Versions<Policy>, { steps, results }: Divergence, statement: Statement): boolean {
  const last = steps.at(-1);
  if (!last) return false;
  const verb = last.op === 'wait' ? undefined : verbOf(last.op);
  const statements =
    last.op !== 'wait' && verb
      ? [{ verb, requester: last.as, role: last.role }]
      : (last.op === 'wait' ? listDifferences(results) : [last]).map((each) =>
          findPendingStatement(policies.old, results.old.before, each),
        );
  return statements.some((each) => each && keyOfStatement(each) === keyOfStatement(statement));
}
