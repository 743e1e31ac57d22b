import type { Policy, RoleId } from '../language/policy.ts';
import { type CaseState, createCase } from '../lifecycle/case-state.ts';
import { DEFAULT_MAX_STATES } from './bound.ts';
import { canHold } from './can-pass.ts';
import { checkAssertion } from './check-assertion.ts';
import { buildCounterexample } from './counterexample/build-counterexample.ts';
import { CREATOR } from './counterexample/name-actors.ts';
import { addSafeRoles } from './direct-rules.ts';
import { type Deadlock, findDeadlock, type Proof } from './find-deadlock.ts';
import { findWays } from './find-ways.ts';
import { Meter } from './meter.ts';
import { decide } from './reach.ts';
import { has, toList, toSet } from './role-set.ts';
import { findHeld, indexRules, type Rules } from './rules.ts';
import type { AssertionResult, Findings, Verdict } from './verdict.ts';

/** The work that the rules with no search may do besides the bound, so that a low bound still proves most policies. */
const DIRECT_STATES = 100_000;

export interface VerifyOptions {
  /** The most work to do, counted in states, for the verdict, its counterexample and the assertions together. */
  readonly maxStates?: number;
  /** Told now and then what share of the bound has been used, from 0 to 1. */
  readonly onProgress?: ((share: number) => void) | undefined;
}

/** Decides whether every case of a policy can always still complete, and checks its assertions. See docs/proof.md. */
export function verifyPolicy(
  policy: Policy,
  { maxStates = DEFAULT_MAX_STATES, onProgress }: VerifyOptions = {},
): Verdict {
  const meter = new Meter(DIRECT_STATES + maxStates, (spent) =>
    onProgress?.(Math.min(spent / Math.max(maxStates, 1), 1)),
  );
  const rules = indexRules(policy, meter);
  const start = createCase(policy, CREATOR);
  const proof = { safe: 0n };
  const order = meter.attempt(() => {
    const held = findHeld(start);
    const roles = [...toList(held), ...findWays(rules, start, held, 0n).keys()];
    proof.safe = addSafeRoles(rules, roles, 0n);
    return roles;
  });
  const judge = (): Verdict => {
    const share = policy.assertions?.length ? 2 / 3 : 1;
    const verdict = meter.attempt(() => judgeDeadlock(rules, start, order, proof, maxStates), meter.left * share);
    return { ...(verdict as Verdict), ...findMore(rules, start, proof) };
  };
  return meter.attempt(judge, maxStates) as Verdict;
}

/** It spends only inside attempts of its own, so it always gives a verdict. So does `findMore`. */
function judgeDeadlock(
  rules: Rules,
  start: CaseState,
  order: readonly RoleId[] | undefined,
  proof: Proof,
  maxStates: number,
): Verdict {
  const { meter, required } = rules;
  const refute = (deadlock: Deadlock): Verdict => {
    const { counterexample, completable } = buildCounterexample(rules, start, deadlock);
    return { kind: 'inconsistent', completable, counterexample };
  };
  const lacking = order ? toList(required & ~toSet(order)) : [];
  if (lacking.length > 0) return refute({ operations: [], roles: lacking, detail: 0 });
  const isOpen = (): boolean => (required & ~proof.safe) !== 0n;
  const deadlock = order && isOpen() && meter.attempt(() => findDeadlock(rules, start, order, proof), meter.left * 0.7);
  if (deadlock) return refute(deadlock);
  if (!isOpen()) return { kind: 'consistent', completable: true };

  const plan = decide(rules, start, { filled: required }, meter.left * 0.7);
  if (plan.kind === 'no') return refute({ ...plan, operations: [] });
  return {
    kind: 'undecided',
    completable: plan.kind === 'yes' || null,
    roles: toList(required & ~proof.safe),
    maxStates,
  };
}

function findMore(rules: Rules, start: CaseState, { safe }: Proof): Findings {
  const { meter, policy } = rules;
  const { assertions = [] } = policy;
  const results = assertions.map((): AssertionResult => ({ holds: null }));
  const unsure = policy.roles.filter(({ id, optional }) => optional && !has(safe, id)).map(({ id }) => id);
  const neverHeld = unsure.filter((role) => canHold(rules, start, role, [], meter.left / 4).kind === 'no');
  // Each has an equal share, and then those that needed more share what the others left.
  for (let pass = 0; pass < 2; pass++) {
    const open = [...assertions.entries()].filter(([index]) => results[index]?.holds === null);
    for (const [done, [index, assertion]] of open.entries()) {
      const share = meter.left / (open.length - done);
      results[index] = meter.attempt(() => checkAssertion(rules, start, assertion), share) ?? { holds: null };
    }
  }
  return { ...(results.length > 0 && { assertions: results }), ...(neverHeld.length > 0 && { neverHeld }) };
}
