import type { RoleId } from '../../language/policy.ts';
import type { CaseState } from '../../lifecycle/case-state.ts';
import type { Step } from '../../lifecycle/operation.ts';
import { passTime } from '../../lifecycle/pass-time.ts';
import { findStuck, type Stuck } from '../find-stuck-roles.ts';
import { decide, type Goal } from '../reach.ts';
import { only } from '../role-set.ts';
import { advance, type Rules, toRule } from '../rules.ts';
import { findCycles, findWaits } from './find-waits.ts';

/** A picture that takes more steps than this to set up explains less than the words do. */
const MOST_STEPS = 16;

/**
 * Goes on from a lost state to the one that explains it, in which the requests that wait for ever have been made.
 * `rivals` are roles that cannot all be filled: where each alone could be, some are until another cannot.
 */
export function completePicture(
  rules: Rules,
  lost: CaseState,
  rivals: readonly RoleId[],
): { steps: Step[]; state: CaseState; stuck: Stuck } {
  const { meter, policy, required } = rules;
  let state = lost;
  const steps: Step[] = [];
  const goOn = (goal: Goal): boolean => {
    if (steps.length >= MOST_STEPS) return false;
    const answer = decide(rules, state, goal, Math.min(meter.left / 16, 50 * MOST_STEPS));
    if (answer.kind !== 'yes' || steps.length + answer.steps.length > MOST_STEPS) return false;
    const play = (now: CaseState | undefined, step: Step): CaseState | undefined =>
      now && step.op !== 'wait' ? advance(rules, now, step) : undefined;
    const next = meter.attempt(() => answer.steps.reduce(play, state));
    if (next) steps.push(...answer.steps);
    state = next ?? state;
    return next !== undefined && answer.steps.length > 0;
  };

  let stuck = findStuck(rules, state);
  for (const role of rivals) {
    if (!(stuck.roles & required) && goOn({ filled: only(role) })) stuck = findStuck(rules, state);
  }
  const before = steps.length;
  const waits = findWaits(rules, state, stuck.roles);
  for (const role of findCycles(waits, required)
    .flat()
    .sort((a, b) => a - b)) {
    const wait = waits.get(role)?.find(({ cause }) => cause === 'endorser');
    if (!wait || state.bindings.some((binding) => binding.role === role && binding.request)) continue;
    // A probe with no endorsers passes as soon as the request can be made.
    const { endorsement: _, ...request } = wait.rule.statement;
    goOn({ filled: 0n, probe: toRule(policy, request) });
  }

  const seconds = Math.max(0, ...state.bindings.map(({ request }) => request?.deadline ?? 0));
  if (seconds > 0) {
    steps.push({ op: 'wait', seconds });
    state = passTime(policy, state, seconds);
  }
  if (steps.length === before) return { steps, state, stuck };
  // A role that is stuck stays so, and the last requests may have added to them.
  const now = findStuck(rules, state);
  return { steps, state, stuck: { ...now, roles: now.roles | stuck.roles } };
}
