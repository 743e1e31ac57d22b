import { type Policy, spellParty } from '../language/policy.ts';
import type { CaseState } from '../lifecycle/case-state.ts';
import type { Operation, Wait } from '../lifecycle/operation.ts';
import { buildNet } from '../net/build-net.ts';
import { markCase } from '../net/mark-case.ts';
import { replayTrace } from './replay-trace.ts';
import { listSteps, type Trace, type Verdict } from './verdict.ts';

export type ReportedStep =
  | { readonly op: 'create'; readonly by: string }
  | Wait
  | (Pick<Operation, 'op' | 'by' | 'actor'> & { readonly as: string; readonly role: string });

/** A verdict as `rolebind check --json` prints it. This is a public format: docs/verdict.md lists its fields. */
export interface VerdictReport {
  readonly verdict: Verdict['kind'];
  readonly completable: boolean | null;
  readonly roles: readonly string[];
  readonly trace?: readonly ReportedStep[];
  readonly lostAt?: number;
  readonly stuck?: readonly string[];
  readonly marking?: readonly string[];
  readonly explanation?: readonly string[];
  readonly undecided?: readonly string[];
  readonly maxStates?: number;
  readonly neverHeld?: readonly string[];
}

export function reportVerdict(policy: Policy, verdict: Verdict): VerdictReport {
  const spell = (party: number): string => spellParty(policy, party);
  const head = {
    verdict: verdict.kind,
    completable: verdict.completable,
    roles: policy.roles.map(({ path }) => path),
    ...(verdict.neverHeld && { neverHeld: verdict.neverHeld.map(spell) }),
  };
  if (verdict.kind === 'consistent') return head;
  if (verdict.kind === 'undecided')
    return { ...head, undecided: verdict.roles.map(spell), maxStates: verdict.maxStates };
  const { lostAt, stuck, explanation } = verdict.counterexample;
  return {
    ...head,
    trace: reportTrace(policy, verdict.counterexample),
    lostAt,
    stuck: stuck.map(spell),
    marking: markCase(buildNet(policy), replayTrace(policy, verdict.counterexample).at(-1) as CaseState),
    explanation,
  };
}

export function reportTrace(policy: Policy, trace: Trace): ReportedStep[] {
  const steps = listSteps(trace).map((step): ReportedStep => {
    if (step.op === 'wait') return step;
    return { ...step, as: spellParty(policy, step.as), role: spellParty(policy, step.role) };
  });
  return [{ op: 'create', by: trace.creator }, ...steps];
}
