import type { RoleId } from '../language/policy.ts';
import { Clusterer } from './cluster/clusterer.ts';
import type { Deadlock } from './hunt-deadlock.ts';
import { Meter } from './meter.ts';
import { proveDirectly } from './prove-directly.ts';
import { proveRole } from './prove-role.ts';
import type { Rules } from './rules.ts';
import { listFoci } from './sketch/list-foci.ts';
import { Sketcher } from './sketch/sketcher.ts';

/** Each role first gets this many states, so that a hard one does not use up what an easy deadlock needs. */
const FIRST_ALLOWANCE = 2000;
/** How many times a role's allowance it gets for sketches, which are tried on many foci. */
const SKETCH_SHARE = 4;
/** The same for clusters, whose surveys serve many roles. */
const CLUSTER_SHARE = 16;
/** How many times the bound the clusters get. They count apart, so that they never starve the other searches. */
const CLUSTER_BOUNDS = 2;

interface Proof {
  readonly rules: Rules;
  readonly order: readonly RoleId[];
  readonly safe: Set<RoleId>;
  readonly sketcher: Sketcher;
  readonly clusterer: Clusterer;
}

/**
 * Adds roles of `order` to `safe` until all are in it, or a deadlock is found, or `maxStates` add no more.
 * Many hard groups may use up the states between them. Then each group in turn gets as many, until one needs more.
 */
export function proveAll(
  rules: Rules,
  order: readonly RoleId[],
  safe: Set<RoleId>,
  maxStates: number,
): Deadlock | undefined {
  const spare = new Meter(Infinity);
  const proof = {
    rules,
    order,
    safe,
    sketcher: new Sketcher(rules, safe),
    clusterer: new Clusterer(rules, safe, spare),
  };
  let roles = order.filter((role) => !safe.has(role));
  for (let isFirst = true; roles.length > 0; isFirst = false) {
    const before = safe.size;
    const deadlock = spare.attempt(() => proveInRounds(proof, roles, new Meter(maxStates)), maxStates * CLUSTER_BOUNDS);
    if (deadlock) return deadlock;
    const next = findFirstGroup(proof);
    if (safe.size === before && (!isFirst || next.length === roles.length)) break;
    roles = next;
  }
  return undefined;
}

/** The first unproved role, and the unproved roles that are most entangled with it. */
function findFirstGroup({ rules, order, safe }: Proof): RoleId[] {
  const left = order.filter((role) => !safe.has(role));
  const [first] = left;
  const near = first === undefined ? [] : listFoci(rules, first).at(-1)?.[0];
  return left.filter((role) => near?.includes(role));
}

function proveInRounds(proof: Proof, roles: readonly RoleId[], meter: Meter): Deadlock | undefined {
  const isOpen = (role: RoleId): boolean => !proof.safe.has(role);
  for (let allowance = FIRST_ALLOWANCE; meter.left > 0 && roles.some(isOpen); allowance *= 4) {
    const deadlock = proveRound(proof, roles, meter, allowance);
    if (deadlock) return deadlock;
  }
  return undefined;
}

function proveRound(
  { rules, order, safe, sketcher, clusterer }: Proof,
  roles: readonly RoleId[],
  meter: Meter,
  allowance: number,
): Deadlock | undefined {
  const tried = new Set<RoleId>();
  const hard = new Set<RoleId>();

  const prove = (role: RoleId): Deadlock | undefined => {
    tried.add(role);
    for (let behindHard = false; !safe.has(role); ) {
      // A role that is proved first need not be looked into, so it keeps the focus small.
      const isDeferred = (other: RoleId): boolean =>
        !safe.has(other) && (!tried.has(other) || (hard.has(other) && !behindHard));
      // One behind a hard role is most likely as hard, and there may be hundreds of them.
      const most = behindHard ? Math.ceil(allowance / 32) : allowance;
      const finding =
        meter.attempt(() => proveRole(rules, safe, role, meter, isDeferred), most) ??
        clusterer.decide(role, most * CLUSTER_SHARE) ??
        meter.attempt(() => sketcher.decide(role, meter), most * SKETCH_SHARE);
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

  for (const role of roles) {
    const deadlock = tried.has(role) ? undefined : prove(role);
    if (deadlock) return deadlock;
  }
  return undefined;
}
