import type { RoleId } from '../../language/policy.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import { joinRoles } from '../describe-verdict.ts';
import { isHopelessAt } from '../focus/is-hopeless.ts';
import { advanceAll, CREATOR, type Holdings, startHoldings } from '../holdings.ts';
import type { Deadlock } from '../hunt-deadlock.ts';
import { Meter } from '../meter.ts';
import { Planner } from '../planner/planner.ts';
import { replayTrace } from '../replay-trace.ts';
import type { Rules } from '../rules.ts';
import type { Counterexample } from '../verdict.ts';
import { completePicture } from './complete-picture.ts';
import { explainDeadlock } from './explain-deadlock.ts';
import { findBlame } from './find-blame.ts';
import { findStuck } from './find-stuck.ts';
import { findKnots, findWaits } from './find-waits.ts';
import { nameActors } from './name-actors.ts';
import { shortenTrace } from './shorten-trace.ts';

/** Cuts a deadlock down to the steps that matter, finds its point of no return, and explains it. */
export function buildCounterexample(rules: Rules, deadlock: Deadlock, maxStates: number): Counterexample {
  const { policy } = rules;
  const meter = new Meter(maxStates);
  const start = startHoldings(rules);
  const { operations: fatal, rivals, certain } = findFatalSteps(rules, deadlock, meter);
  const lost = advanceAll(rules, start, fatal) as Holdings;
  const epilogue = completePicture(rules, lost, rivals, meter);
  const holdings = advanceAll(rules, lost, epilogue) as Holdings;
  const stuck = findStuck(rules, holdings, meter);

  const trace = [...fatal, ...epilogue];
  const name = nameActors(trace);
  const waits = findWaits(rules, holdings, stuck.roles);
  const knots = findKnots(waits);
  const picture = { rules, holdings, waits, knots, name };
  const explanation =
    knots.length > 0 ? explainDeadlock(picture) : [`${joinRoles(policy, rivals)} can never all be held at once.`];
  if (!certain || !stuck.complete)
    explanation.push('The deadlock is proved, but within the bound it may have begun earlier, or reach more roles.');

  const counterexample = {
    creator: name(CREATOR),
    operations: trace.map((operation) => ({ ...operation, by: name(operation.by), actor: name(operation.actor) })),
    lostAt: fatal.length,
    stuck: stuck.roles,
    explanation,
    blamed: findBlame(picture, fatal, rivals),
  };
  // No verdict leaves here with a trace that the whole lifecycle has not allowed.
  replayTrace(policy, counterexample);
  return counterexample;
}

interface FatalSteps {
  readonly operations: readonly Operation[];
  /** Roles that cannot all be held after them. */
  readonly rivals: readonly RoleId[];
  /** Whether it is proved that the case could still complete without the last of them. */
  readonly certain: boolean;
}

function findFatalSteps(rules: Rules, { operations, roles, detail }: Deadlock, meter: Meter): FatalSteps {
  const start = startHoldings(rules);
  let rivals = roles;
  let certain = true;
  const isLostNearby = (holdings: Holdings): boolean =>
    meter.attempt(() => isHopelessAt(rules, holdings, roles, meter, detail), meter.left / 8) ?? false;
  const isLost = (holdings: Holdings): boolean => {
    const plan = meter.attempt(() => new Planner(rules, holdings, meter).reach(rules.roles), meter.left / 2);
    certain &&= plan !== undefined;
    rivals = plan?.obstacles ?? rivals;
    return plan?.obstacles !== undefined;
  };
  // The look at a few roles is cheap, and removes most steps. The exact test then has few traces to judge.
  const short = shortenTrace(rules, start, operations, isLostNearby);
  return { operations: shortenTrace(rules, start, short, isLost), rivals, certain };
}
