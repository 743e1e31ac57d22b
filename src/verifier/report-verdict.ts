import { type Policy, spellParty } from '../language/policy.ts';
import type { CaseState } from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { buildNet } from '../net/build-net.ts';
import { markCase } from '../net/mark-case.ts';
import { replayTrace } from './replay-trace.ts';
import type { Verdict } from './verdict.ts';

export type ReportedStep =
  | { readonly op: 'create'; readonly by: string }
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
}

export function reportVerdict(policy: Policy, verdict: Verdict): VerdictReport {
  const spell = (party: number): string => spellParty(policy, party);
  const head = { verdict: verdict.kind, completable: verdict.completable, roles: policy.roles.map(({ path }) => path) };
  if (verdict.kind === 'consistent') return head;
  if (verdict.kind === 'undecided')
    return { ...head, undecided: verdict.roles.map(spell), maxStates: verdict.maxStates };
  const { creator, operations, lostAt, stuck, explanation } = verdict.counterexample;
  return {
    ...head,
    trace: [
      { op: 'create', by: creator },
      ...operations.map(({ op, by, as, role, actor }) => ({ op, by, as: spell(as), role: spell(role), actor })),
    ],
    lostAt,
    stuck: stuck.map(spell),
    marking: markCase(buildNet(policy), replayTrace(policy, verdict.counterexample).at(-1) as CaseState),
    explanation,
  };
}
