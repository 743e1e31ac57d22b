import type { RoleId, Statement } from '../../language/policy.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import { advanceAll, bindingsOf, type Holdings, isPresent } from '../holdings.ts';
import type { Meter } from '../meter.ts';
import { Planner } from '../planner/planner.ts';
import { Rehearsal } from '../planner/rehearsal.ts';
import type { Rules } from '../rules.ts';
import { findStuck } from './find-stuck.ts';
import { findKnots, findWaits } from './find-waits.ts';
import { shortenTrace, sliceTrace } from './shorten-trace.ts';

/** A picture that takes more steps than this to set up explains less than the words do. */
const MOST_STEPS = 16;

/**
 * Goes on from a lost state to the one that explains it, in which the requests that wait for ever have been made.
 * `rivals` are roles that cannot all be held: where each alone could be, some are filled until another cannot.
 */
export function completePicture(
  rules: Rules,
  lost: Holdings,
  rivals: readonly RoleId[],
  meter: Meter,
): readonly Operation[] {
  let holdings = lost;
  const operations: Operation[] = [];
  const play = (more: readonly Operation[] | undefined): void => {
    if (!more || operations.length + more.length > MOST_STEPS) return;
    operations.push(...more);
    holdings = advanceAll(rules, holdings, more) as Holdings;
  };
  const obtain = (role: RoleId): readonly Operation[] | undefined => {
    if (isPresent(holdings, role)) return [];
    const plan = meter.attempt(() => new Planner(rules, holdings, meter).reach([role]))?.operations;
    const slice = plan && sliceTrace(rules, plan, [role]);
    if (!slice || slice.length > 4 * MOST_STEPS) return undefined;
    return shortenTrace(rules, holdings, slice, (end) => isPresent(end, role));
  };
  const request = (statement: Statement): readonly Operation[] | undefined => {
    const first = obtain(statement.requester);
    if (!first) return undefined;
    const rehearsal = new Rehearsal(rules, advanceAll(rules, holdings, first) as Holdings);
    const made = [rehearsal.stranger, ...rehearsal.listNominees(statement)].some((actor) =>
      rehearsal.act('nominate', statement.requester, statement.role, actor),
    );
    return made ? [...first, ...rehearsal.operations] : undefined;
  };

  let stuck = findStuck(rules, holdings, meter).roles;
  for (const role of rivals) {
    if (stuck.length > 0) break;
    if (isPresent(holdings, role)) continue;
    play(obtain(role));
    stuck = findStuck(rules, holdings, meter).roles;
  }
  if (stuck.length === 0) return [];

  const waits = findWaits(rules, holdings, stuck);
  for (const role of findKnots(waits)
    .flat()
    .sort((a, b) => a - b)) {
    const wait = waits.get(role)?.find(({ cause }) => cause === 'endorser');
    if (wait && operations.length < MOST_STEPS && bindingsOf(holdings, role).length === 0)
      play(request(wait.statement));
  }
  return operations;
}
