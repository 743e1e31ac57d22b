import type { Scope } from './expand-scopes.ts';
import type { Process } from './model.ts';
import { type DraftRole, findRole } from './role-table.ts';

/** Puts first the process that a case most likely begins in. Between equals, the one that calls most is the main one. */
export function orderRoots(roots: readonly Process[]): Process[] {
  const countCalls = (process: Process): number => process.activities.filter(({ kind }) => kind === 'call').length;
  const isStray = (process: Process): number => Number(process.parties.length === 0);
  return roots.toSorted(
    (a, b) => a.startRank - b.startRank || isStray(a) - isStray(b) || countCalls(b) - countCalls(a),
  );
}

/** The role that starts the process: the start event's, or else an engine's initiator, or else the first task's. */
export function findCreator(root: Scope, processes: readonly Process[]): DraftRole | undefined {
  for (const process of processes) {
    const { starter } = process;
    const first = findFirstTask(root, process);
    // A note or a performer on the first task says more exactly who in that lane begins.
    if (starter?.key !== undefined && first?.lane === starter.key) return first.role;
    if (starter) return findRole(root.table, process, starter);
    const initiator = root.table.roles.find((role) => role.mention.source === 'initiator' && role.process === process);
    if (initiator ?? first) return initiator ?? first?.role;
  }
  return root.table.roles.find((role) => role.mention.key !== undefined);
}

function findFirstTask(scope: Scope, process: Process): { role: DraftRole; lane: string | undefined } | undefined {
  const tasks = new Map(scope.tasks.map((task) => [task.activity, task]));
  const children = new Map(scope.children.map((child) => [child.call.activity, child]));
  for (const activity of process.activities) {
    const role = tasks.get(activity)?.roles[0];
    if (role) return { role, lane: activity.implied?.key };
    const child = children.get(activity);
    const inner = child && findFirstTask(child, child.call.callee);
    if (inner) return { role: inner.role, lane: undefined };
  }
  return undefined;
}
