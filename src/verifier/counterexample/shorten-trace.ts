import type { RoleId } from '../../language/policy.ts';
import { isRequest, type Operation } from '../../lifecycle/operation.ts';
import { advance, advanceAll, type Holdings } from '../holdings.ts';
import type { Rules } from '../rules.ts';

/** The operations on `roles`, and those that they rest on. */
export function sliceTrace(rules: Rules, operations: readonly Operation[], roles: Iterable<RoleId>): Operation[] {
  const needed = new Set(roles);
  const kept: Operation[] = [];
  for (const operation of operations.toReversed()) {
    if (!needed.has(operation.role)) continue;
    kept.push(operation);
    for (const role of [operation.as, ...rules.of(operation.role).tested]) needed.add(role);
  }
  return kept.reverse();
}

/** Drops operations for as long as the rest are allowed, and end in a state that `serves`. */
export function shortenTrace(
  rules: Rules,
  start: Holdings,
  trace: readonly Operation[],
  serves: (end: Holdings) => boolean,
): readonly Operation[] {
  let operations = trace;
  for (let before = -1; before !== operations.length; ) {
    before = operations.length;
    const states = [start];
    for (const operation of operations) states.push(advance(rules, states.at(-1) as Holdings, operation) as Holdings);
    for (let index = operations.length - 1; index >= 0; index--) {
      const state = states[index] as Holdings;
      const rest = listCuts(operations.slice(index)).find((cut) => {
        const end = advanceAll(rules, state, cut);
        return end && serves(end);
      });
      if (rest) operations = [...operations.slice(0, index), ...rest];
    }
  }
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
