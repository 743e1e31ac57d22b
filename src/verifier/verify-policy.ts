import { refuseExtensions } from '../language/list-extensions.ts';
import type { Policy, RoleId } from '../language/policy.ts';
import { DEFAULT_MAX_STATES } from './bound.ts';
import { buildCounterexample } from './counterexample/build-counterexample.ts';
import { startHoldings } from './holdings.ts';
import { Meter } from './meter.ts';
import { Planner } from './planner/planner.ts';
import { proveAll } from './prove-all.ts';
import { proveDirectly } from './prove-directly.ts';
import { indexRules } from './rules.ts';
import { findWays } from './saturate.ts';
import type { Verdict } from './verdict.ts';

export interface VerifyOptions {
  /** The most states to explore for `completable`, for the counterexample, and in the proof for each hard group of roles. */
  readonly maxStates?: number;
}

/** Decides whether every case of a policy can always still complete. docs/verdict.md gives the method. */
export function verifyPolicy(policy: Policy, { maxStates = DEFAULT_MAX_STATES }: VerifyOptions = {}): Verdict {
  refuseExtensions(policy, 'The verifier');
  const rules = indexRules(policy);
  const start = startHoldings(rules);
  const order = [...rules.roles.filter((role) => rules.of(role).creator), ...findWays(rules, start).keys()];
  const safe = new Set<RoleId>();
  proveDirectly(rules, order, safe);
  if (safe.size === rules.roles.length) return { kind: 'consistent', completable: true };

  const planning = new Meter(maxStates);
  const plan = planning.attempt(() => new Planner(rules, start, planning).reach(rules.roles));
  const completable = plan ? plan.operations !== undefined : null;
  const deadlock = plan?.obstacles
    ? { operations: [], roles: plan.obstacles, detail: 0 }
    : proveAll(rules, order, safe, maxStates);
  if (deadlock) {
    const counterexample = buildCounterexample(rules, deadlock, maxStates);
    return { kind: 'inconsistent', completable: counterexample.lostAt === 0 ? false : completable, counterexample };
  }
  const roles = rules.roles.filter((role) => !safe.has(role));
  if (roles.length === 0) return { kind: 'consistent', completable: true };
  return { kind: 'undecided', completable, roles, maxStates };
}
