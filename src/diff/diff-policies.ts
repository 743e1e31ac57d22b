import { listClauses, type Policy, type RoleId, SELF } from '../language/policy.ts';
import { canPass } from '../verifier/can-pass.ts';
import { listSteps } from '../verifier/verdict.ts';
import { verifyPolicy } from '../verifier/verify-policy.ts';
import { alignPolicies, type Versions } from './align-policies.ts';
import { describeRuleChange } from './describe-changes.ts';
import { type Effect, findEffect } from './find-effect.ts';
import {
  listAssertionChanges,
  listNumberChanges,
  listRoleChanges,
  listTaskChanges,
  listVerdictChanges,
} from './list-other-changes.ts';
import { keyOfStatement, listRuleChanges, probeFor, type RuleChange } from './list-rule-changes.ts';
import { type DiffWitness, makeWitness } from './make-witness.ts';
import { type Divergence, runInStep } from './run-in-step.ts';

export interface Change {
  readonly kind: 'role' | 'rule' | 'task' | 'verdict' | 'assertion' | 'number';
  readonly summary: string;
  /** For a rule, what became of the search for a case that shows the change. */
  readonly effect?: Effect;
  readonly witness?: DiffWitness;
}

export interface Difference {
  /** True if it is proved that every sequence of operations has the same results in both; null if that is undecided. */
  readonly same: boolean | null;
  readonly changes: readonly Change[];
  /** Those of the changes. `same` is never false without one, unless only tasks or the roles themselves differ. */
  readonly witnesses: readonly DiffWitness[];
}

const REMARKS: Record<Effect, string> = {
  shown: '',
  none: ' No case can ever meet this, so it changes nothing.',
  follows: ' It has no witness of its own: the cases found meet another change first.',
  undecided: ' Whether a case can meet this is undecided.',
};

/** What a new version of a policy changes, by meaning. Roles and tasks are matched by name. */
export function diffPolicies(
  before: Policy,
  after: Policy,
  { maxStates }: { readonly maxStates?: number } = {},
): Difference {
  const policies = { old: before, new: after };
  const aligned = alignPolicies(policies);
  const witness = (divergence: Divergence | undefined): DiffWitness | undefined =>
    divergence && makeWitness(policies, aligned, divergence);

  const roleChanges = listRoleChanges(policies);
  const roles = roleChanges.map(({ summary, mark, role }): Change => {
    const divergence =
      mark === 'multi' && role
        ? addSecondHolder(aligned, role, maxStates)
        : mark === 'creator'
          ? runInStep(aligned, 'alice', [])
          : undefined;
    return { kind: 'role', summary, witness: witness(divergence) };
  });

  const ruleChanges = listRuleChanges(aligned);
  const unchanged = keepUnchanged(aligned.new, ruleChanges);
  const findings = ruleChanges.map((change) => ({ change, ...findEffect(aligned, change, unchanged, maxStates) }));
  const rules = findings.map(
    ({ change, effect, divergence }): Change => ({
      kind: 'rule',
      summary: describeRuleChange(aligned.new, change) + REMARKS[effect],
      effect,
      witness: effect === 'shown' ? witness(divergence) : undefined,
    }),
  );

  const verdicts = { old: verifyPolicy(before, { maxStates }), new: verifyPolicy(after, { maxStates }) };
  const tell = (kind: Change['kind'], summaries: readonly string[]): Change[] =>
    summaries.map((summary) => ({ kind, summary }));
  const tasks = tell('task', listTaskChanges(aligned));
  const changes = [
    ...roles,
    ...rules,
    ...tasks,
    ...tell('verdict', listVerdictChanges(verdicts)),
    ...tell('assertion', listAssertionChanges(aligned, verdicts)),
    ...tell('number', listNumberChanges(policies)),
  ];

  const own = changes.flatMap((change) => change.witness ?? []);
  const witnesses = own.length > 0 ? own : findings.flatMap(({ divergence }) => witness(divergence) ?? []).slice(0, 1);
  const differs = witnesses.length + tasks.length > 0 || roleChanges.some(({ mark }) => mark !== 'optional');
  const isProved = findings.every(({ effect }) => effect !== 'undecided');
  return { same: differs ? false : isProved || null, changes, witnesses };
}

/** A case that keeps to these statements meets no change on its way. */
function keepUnchanged(policy: Policy, changes: readonly RuleChange[]): Policy {
  // A deadline shows only in a wait or a withdrawal, and a trace needs neither on its way.
  const changed = new Set(
    changes.filter(({ kind }) => kind !== 'deadline').map(({ statement }) => keyOfStatement(statement)),
  );
  const statements = policy.statements.filter((each) => !changed.has(keyOfStatement(each)));
  return { ...policy, statements: statements.map((each, index) => ({ ...each, index })) };
}

/** Tries a nomination twice, or once beside the case's creator, where a role has one holder in only one version. */
function addSecondHolder(aligned: Versions<Policy>, role: RoleId, maxStates?: number): Divergence | undefined {
  const many = aligned.new.roles[role - 1]?.multi ? aligned.new : aligned.old;
  for (const statement of many.statements.filter((each) => each.role === role && each.verb === 'nominate')) {
    const answer = canPass(many, probeFor(statement, listClauses(statement)).statement, { maxStates });
    const last = answer.kind === 'yes' ? answer.trace.operations.at(-1) : undefined;
    if (answer.kind !== 'yes' || !last) continue;
    const again = ['zoe', answer.trace.creator].map((actor) => ({
      ...last,
      actor,
      by: last.as === SELF ? actor : last.by,
    }));
    const divergence = runInStep(aligned, answer.trace.creator, [...listSteps(answer.trace), ...again]);
    if (divergence) return divergence;
  }
  return undefined;
}
