import { findPart, type Part } from './cast-roles.ts';
import type { Scope } from './expand-scopes.ts';
import type { Process } from './model.ts';

/** Puts first the process that a case most likely begins in. Between equals, the one that calls most is the main one. */
export function orderRoots(roots: readonly Process[]): Process[] {
  const countCalls = (process: Process): number => process.activities.filter(({ kind }) => kind === 'call').length;
  const isStray = (process: Process): number => Number(process.parties.length === 0);
  return roots.toSorted(
    (a, b) => a.startRank - b.startRank || isStray(a) - isStray(b) || countCalls(b) - countCalls(a),
  );
}

/** The role that starts the process: the start event's lane, or else the role of the first task. */
export function findCreator(root: Scope, processes: readonly Process[]): Part | undefined {
  for (const process of processes) {
    const first = findFirstTask(root, process);
    // A note or a performer on the first task says more exactly who in that lane begins.
    const sameLane = process.starter?.key !== undefined && first?.lane === process.starter.key;
    const part = process.starter && !sameLane ? findPart(root.cast, process, process.starter) : first?.part;
    if (part) return part;
  }
  return root.cast.parts.find((part) => part.mention.key !== undefined);
}

function findFirstTask(scope: Scope, process: Process): { part: Part; lane: string | undefined } | undefined {
  const tasks = new Map(scope.tasks.map((task) => [task.activity, task]));
  const children = new Map(scope.children.map((child) => [child.call?.activity, child]));
  for (const activity of process.activities) {
    const part = tasks.get(activity)?.part;
    if (part) return { part, lane: activity.placed?.key };
    const child = children.get(activity);
    const inner = child?.call && findFirstTask(child, child.call.callee);
    if (inner) return { part: inner.part, lane: undefined };
  }
  return undefined;
}
