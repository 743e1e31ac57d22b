import { findStatement, type RoleId } from '../../language/policy.ts';
import type { CaseState } from '../../lifecycle/case-state.ts';
import { isRequest, type Operation, verbOf } from '../../lifecycle/operation.ts';
import { joinRoles } from '../describe-verdict.ts';
import type { Deadlock } from '../find-deadlock.ts';
import { decide, isRuledOut } from '../reach.ts';
import { replayTrace } from '../replay-trace.ts';
import { has, toList, toSet } from '../role-set.ts';
import { findHeld, type Rules } from '../rules.ts';
import type { Counterexample } from '../verdict.ts';
import { completePicture } from './complete-picture.ts';
import { explainDeadlock, type Picture } from './explain-deadlock.ts';
import { findCycles, findWaits } from './find-waits.ts';
import { CREATOR, nameActors } from './name-actors.ts';
import { shortenTrace } from './shorten-trace.ts';

/** Cuts a deadlock down to the steps that matter, finds its point of no return, and explains it. */
export function buildCounterexample(
  rules: Rules,
  start: CaseState,
  deadlock: Deadlock,
): { counterexample: Counterexample; completable: boolean | null } {
  const { policy, required } = rules;
  const { fatal, rivals, isCertain, completable } = findFatalSteps(rules, start, deadlock);
  const lost = replayTrace(policy, { creator: CREATOR, operations: fatal }).at(-1) as CaseState;
  const { steps, state, stuck } = completePicture(rules, lost, rivals);
  const { trace, name } = nameActors([...fatal, ...steps]);
  // No verdict leaves here with a trace that the whole lifecycle has not allowed.
  replayTrace(policy, trace);

  const waits = findWaits(rules, state, stuck.roles);
  const picture = { rules, state, waits, cycles: findCycles(waits, required), name };
  const together = rivals.length > 1 ? 'all be filled at once' : 'be filled';
  const explanation =
    picture.cycles.length > 0 ? explainDeadlock(picture) : [`${joinRoles(policy, rivals)} can never ${together}.`];
  if (!isCertain || !stuck.isComplete)
    explanation.push('The deadlock is proved, but within the bound it may have begun earlier, or reach more roles.');
  const blamed = findBlame(picture, fatal, rivals);
  return {
    counterexample: { ...trace, lostAt: fatal.length, stuck: toList(stuck.roles & required), explanation, blamed },
    completable,
  };
}

interface FatalSteps {
  readonly fatal: readonly Operation[];
  /** Roles that cannot all be filled after them. */
  readonly rivals: readonly RoleId[];
  /** Whether it is proved that the case could still complete without any one of them. */
  readonly isCertain: boolean;
  readonly completable: boolean | null;
}

function findFatalSteps(rules: Rules, start: CaseState, deadlock: Deadlock): FatalSteps {
  const { meter, required } = rules;
  const goal = { filled: required };
  let rivals = deadlock.roles;
  let isCertain = true;
  let completable: boolean | null = null;
  const isLostNearby = (state: CaseState): boolean =>
    meter.attempt(() => isRuledOut(rules, state, goal, deadlock), meter.left / 16) ?? false;
  const isLost = (state: CaseState): boolean => {
    const answer = decide(rules, state, goal, meter.left / 3);
    if (answer.kind === 'yes') completable = true;
    else if (answer.kind === 'no') rivals = answer.roles;
    else isCertain = false;
    return answer.kind === 'no';
  };
  // The look at a few roles is cheap, and removes most steps. The exact test then has few traces to judge.
  let fatal = shortenTrace(rules, start, shortenTrace(rules, start, deadlock.operations, isLostNearby), isLost);
  if (fatal.length > 0 && !completable && isLost(start)) fatal = [];
  return {
    fatal,
    rivals: rivals.filter((role) => has(required, role)),
    isCertain: fatal.length === 0 || (isCertain && meter.left > 0),
    completable: fatal.length > 0 && completable,
  };
}

/** The indexes of the statements that wait in a cycle, and of those that led there. `fatal` ends where all is lost. */
function findBlame(
  { rules, state, waits, cycles }: Picture,
  fatal: readonly Operation[],
  rivals: readonly RoleId[],
): number[] {
  const causes = cycles.flat().flatMap((role) => waits.get(role) ?? []);
  const missed = causes.reduce((all, { needs }) => all | needs, toSet(cycles.flat()));
  // Where no actor fits a constraint, the fault is shared by the statements that gave out its roles, or restrict them.
  const held = findHeld(state);
  const casting = causes
    .flatMap(({ cause, rule }) => (cause === 'actor' ? toList(rule.tested) : []))
    .flatMap(rules.nominations)
    .filter(({ role, tested }) => tested !== 0n || has(held, role));
  const competing = cycles.length > 0 ? [] : rivals.flatMap(rules.nominations);

  const last = fatal.at(-1);
  const decisive = fatal.findLast((it) => isRequest(it) && it.role === last?.role && it.actor === last.actor);
  const used = fatal.flatMap((operation) => {
    const verb = verbOf(operation.op);
    const matters = operation === decisive || (verb === 'release' && has(missed, operation.role));
    return (verb && matters && findStatement(rules.policy, verb, operation.as, operation.role)) || [];
  });
  const statements = [...causes.map(({ rule }) => rule), ...casting, ...competing].map(({ statement }) => statement);
  return [...new Set([...statements, ...used].map(({ index }) => index))].sort((a, b) => a - b);
}
