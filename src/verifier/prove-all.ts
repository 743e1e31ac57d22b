import type { RoleId } from '../language/policy.ts';
import type { Deadlock } from './hunt-deadlock.ts';
import { huntWithFewActors } from './hunt-with-few-actors.ts';
import { Meter } from './meter.ts';
import { proveDirectly } from './prove-directly.ts';
import { proveOnAnyFocus } from './prove-on-any-focus.ts';
import { proveRole } from './prove-role.ts';
import type { Rules } from './rules.ts';

/** Each role first gets this many states, so that a hard one does not use up what an easy deadlock needs. */
const FIRST_ALLOWANCE = 4000;

/** Adds roles of `order` to `safe` until all are in it, or a deadlock is found, or the meter runs out. */
export function proveAll(
  rules: Rules,
  order: readonly RoleId[],
  safe: Set<RoleId>,
  meter: Meter,
): Deadlock | undefined {
  // It has a meter of its own, so that it takes nothing from the proofs.
  const hunt = huntWithFewActors(rules, new Meter(meter.left));
  for (let allowance = FIRST_ALLOWANCE; meter.left > 0 && order.some((role) => !safe.has(role)); allowance *= 4) {
    const tried = new Set<RoleId>();
    const hard = new Set<RoleId>();

    const prove = (role: RoleId): Deadlock | undefined => {
      tried.add(role);
      for (let behindHard = false; !safe.has(role); ) {
        // A role that is proved first need not be looked into, so it keeps the focus small.
        const isDeferred = (other: RoleId): boolean =>
          !safe.has(other) && (!tried.has(other) || (hard.has(other) && !behindHard));
        // One behind a hard role is most likely as hard, and there may be hundreds of them.
        const most = behindHard ? allowance / 32 : allowance;
        const finding =
          meter.attempt(() => proveRole(rules, safe, role, meter, isDeferred), most) ??
          meter.attempt(() => proveOnAnyFocus(rules, safe, role, meter), Math.floor(most / 2));
        if (!finding) {
          hard.add(role);
          break;
        }
        if (finding.kind === 'deadlock') return finding.deadlock;
        if (finding.kind === 'safe') proveDirectly(rules, order, safe.add(role));
        else if (hard.has(finding.role)) behindHard = true;
        else {
          const deadlock = prove(finding.role);
          if (deadlock) return deadlock;
        }
      }
      return undefined;
    };

    for (const role of order) {
      const deadlock = tried.has(role) ? undefined : prove(role);
      if (deadlock) return deadlock;
    }
    const unproved = [...hard].filter((role) => !safe.has(role));
    const deadlock = hunt(unproved, allowance);
    if (deadlock) return deadlock;
  }
  return undefined;
}
