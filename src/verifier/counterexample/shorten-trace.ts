import type { CaseState } from '../../lifecycle/case-state.ts';
import { isRequest, type Operation } from '../../lifecycle/operation.ts';
import { LOOK } from '../meter.ts';
import { advance, type Rules } from '../rules.ts';

/** Drops operations for as long as the rest are allowed and end in a state that `serves`, or until the meter runs out. */
export function shortenTrace(
  rules: Rules,
  start: CaseState,
  trace: readonly Operation[],
  serves: (end: CaseState) => boolean,
): readonly Operation[] {
  let operations = trace;
  const isEnough = (from: CaseState, rest: readonly Operation[]): boolean => {
    rules.meter.spend(rest.length * LOOK);
    let state: CaseState | undefined = from;
    for (const operation of rest) {
      state = advance(rules, state, operation);
      if (!state) return false;
    }
    return serves(state);
  };
  rules.meter.attempt(() => {
    for (let before = -1; before !== operations.length; ) {
      before = operations.length;
      const states = [start];
      for (const operation of operations)
        states.push(advance(rules, states.at(-1) as CaseState, operation) as CaseState);
      for (let index = operations.length - 1; index >= 0; index--) {
        const rest = listCuts(operations.slice(index)).find((cut) => isEnough(states[index] as CaseState, cut));
        if (rest) operations = [...operations.slice(0, index), ...rest];
      }
    }
  });
  return operations;
}

/**
 * The operations without their first. A vote goes alone: trying every run of votes would take minutes among hundreds
 * of endorsers. A request goes with its votes, and then with each later request on the same binding as well.
 */
function listCuts([first, ...rest]: readonly Operation[]): Operation[][] {
  if (!first || !isRequest(first)) return [rest];
  const isAlike = ({ role, actor }: Operation): boolean => role === first.role && actor === first.actor;
  const ends = rest.flatMap((operation, index) => (isAlike(operation) && isRequest(operation) ? [index] : []));
  return [...ends, rest.length].map((end) => rest.filter((operation, index) => index >= end || !isAlike(operation)));
}
