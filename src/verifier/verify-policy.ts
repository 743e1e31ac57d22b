import type { Policy, RoleId } from '../language/policy.ts';
import { DEFAULT_MAX_STATES } from './bound.ts';
import { buildCounterexample } from './counterexample/build-counterexample.ts';
import { startHoldings } from './holdings.ts';
import { Meter } from './meter.ts';
import { Planner } from './planner/planner.ts';
import { proveDirectly } from './prove-directly.ts';
import { type Deadlock, type Inquiry, proveRole } from './prove-role.ts';
import { indexRules, type Rules } from './rules.ts';
import { findWays } from './saturate.ts';
import type { Verdict } from './verdict.ts';

export interface VerifyOptions {
  /** The most states to explore for the verdict. As many again go to `completable`, and to the counterexample. */
  readonly maxStates?: number;
}

/** Each role first gets this many states, so that a hard one does not use up what an easy deadlock needs. */
const FIRST_ALLOWANCE = 4000;

/** Decides whether every case of a policy can always still complete. docs/verdict.md gives the method. */
export function verifyPolicy(policy: Policy, { maxStates = DEFAULT_MAX_STATES }: VerifyOptions = {}): Verdict {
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
    : proveAll(rules, order, safe, new Meter(maxStates));
  if (deadlock) {
    const counterexample = buildCounterexample(rules, deadlock, maxStates);
    return { kind: 'inconsistent', completable: counterexample.lostAt === 0 ? false : completable, counterexample };
  }
  const roles = rules.roles.filter((role) => !safe.has(role));
  if (roles.length === 0) return { kind: 'consistent', completable: true };
  return { kind: 'undecided', completable, roles, maxStates };
}

/** Adds roles to `safe` until all are in it, or a deadlock is found, or the meter runs out. */
function proveAll(rules: Rules, order: readonly RoleId[], safe: Set<RoleId>, meter: Meter): Deadlock | undefined {
  let inquiries = order.map((role): Inquiry => ({ role, roles: new Set([role]), detail: 0 }));
  for (let allowance = FIRST_ALLOWANCE; inquiries.length > 0 && meter.left > 0; allowance *= 8) {
    for (const inquiry of inquiries) {
      if (safe.has(inquiry.role) || meter.left === 0) continue;
      const outcome = meter.attempt(() => proveRole(rules, safe, inquiry, meter), allowance);
      if (typeof outcome === 'object') return outcome;
      if (outcome === 'safe') proveDirectly(rules, order, safe.add(inquiry.role));
    }
    inquiries = inquiries.filter(({ role }) => !safe.has(role));
  }
  return undefined;
}
