import type { RoleId } from '../../language/policy.ts';
import { Focus } from '../focus/focus.ts';
import { Outside } from '../focus/outside.ts';
import { actOut, type Deadlock } from '../hunt-deadlock.ts';
import type { Meter } from '../meter.ts';
import type { Rules } from '../rules.ts';
import { findSketchedDeadlock } from '../sketch/find-sketched-deadlock.ts';
import { type Bar, countActors, raiseBar } from './find-bar.ts';

/** A deadlock that begins with one of the bars, and goes on by moving only `roles`, with `more` new actors. */
export function huntBehindBars(
  rules: Rules,
  bars: readonly Bar[],
  roles: readonly RoleId[],
  more: number,
  meter: Meter,
): Deadlock | undefined {
  for (const bar of bars) {
    const focus = new Focus(rules, [...roles, ...bar.roles], raiseBar(rules, bar));
    const scene = { focus, outside: new Outside(focus), meter, detail: 0 };
    const moves = findSketchedDeadlock(scene, countActors(focus) + more, bar.roles);
    const deadlock = moves && actOut(scene, moves)?.deadlock;
    if (deadlock) return { ...deadlock, operations: [...bar.operations, ...deadlock.operations] };
  }
  return undefined;
}
