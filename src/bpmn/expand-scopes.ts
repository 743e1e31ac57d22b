import { LIMITS } from '../language/limits.ts';
import { citeName } from './clean-name.ts';
import { type CallGraph, labelCall, labelCallable } from './link-calls.ts';
import { type Activity, MAX_TASKS, type Process } from './model.ts';
import { ModelError } from './model-error.ts';
import { createRoleTable, type DraftRole, findRole, type RoleTable } from './role-table.ts';

interface ScopeTask {
  readonly activity: Activity;
  readonly process: Process;
  readonly name: string;
  readonly roles: readonly DraftRole[];
  /** True if only the call activity gives it a role. */
  readonly inherited: boolean;
}

interface Call {
  readonly activity: Activity;
  readonly caller: Process;
  readonly callee: Process;
}

/** The root, which has every process that nothing calls, or one call of a process. */
export interface Scope {
  readonly table: RoleTable;
  readonly tasks: readonly ScopeTask[];
  readonly children: readonly (Scope & { readonly call: Call })[];
}

/** Gives each call of a process a scope of its own, and each task its role. The call graph must have no cycle. */
export function expandScopes(roots: readonly Process[], callees: CallGraph['callees']): Scope {
  const countTasks = makeTaskCounter(callees);
  const total = roots.reduce((sum, root) => sum + countTasks(root), 0);
  if (total > MAX_TASKS) {
    const count = total > 1e9 ? 'over a billion' : total.toLocaleString('en');
    const message = `With a scope for every call, the models have ${count} tasks, far more than a policy can hold. Import a part of them.`;
    throw new ModelError({ code: 'limit', message });
  }

  function expand(processes: readonly Process[], caller: RoleTable['caller'], multi: boolean, depth: number): Scope {
    const table = createRoleTable(processes, caller);
    const tasks: ScopeTask[] = [];
    const calls: (Call & { readonly role: DraftRole | undefined })[] = [];
    for (const process of processes) {
      for (const activity of process.activities) {
        const callee = callees.get(activity);
        const kind = callee?.kind ?? activity.kind;
        if (kind !== 'task' && kind !== 'process') continue;
        const own = activity.named ?? activity.implied ?? (caller?.role ? undefined : activity.lastResort);
        const called = callee?.kind === 'task' && !activity.named ? callee.named : [];
        const mentions = called.length > 0 || !own ? called : [own, ...(activity.sharers ?? [])];
        // The lane is looked up only if it exists already: one that a note overrides must not become a role.
        const lane = table.byKey.get(activity.implied?.key ?? '');
        const found = new Set(mentions.map((mention) => findRole(table, process, mention, lane)));
        const inherited = found.size === 0 ? caller?.role : undefined;
        const roles = inherited ? [inherited] : [...found];
        if (callee?.kind === 'process') {
          if (countTasks(callee) > 0) calls.push({ activity, caller: process, callee, role: roles[0] });
          continue;
        }
        for (const role of roles) Object.assign(role, { used: true, multi: role.multi || multi || activity.multi });
        const name = activity.name || (callee?.name ?? '');
        tasks.push({ activity, process, name, roles, inherited: inherited !== undefined });
      }
    }
    const children = calls.map(({ role, ...call }) => {
      const { activity, caller: process, callee } = call;
      if (depth === LIMITS.depth) throw describeTooDeep(activity, callee);
      return { ...expand([callee], { activity, table, process, role }, multi || activity.multi, depth + 1), call };
    });
    return { table, tasks, children };
  }

  return expand(roots, undefined, false, 0);
}

/** Counts a process's tasks, with those of all that it calls, without expanding the calls. */
export function makeTaskCounter(callees: CallGraph['callees']): (process: Process) => number {
  const counts = new Map<Process, number>();
  return function count(process: Process): number {
    let total = counts.get(process);
    if (total !== undefined) return total;
    total = 0;
    for (const activity of process.activities) {
      const callee = callees.get(activity);
      total += callee?.kind === 'process' ? count(callee) : Number((callee ?? activity).kind === 'task');
    }
    counts.set(process, total);
    return total;
  };
}

function describeTooDeep(call: Activity, callee: Process): ModelError {
  const message = `The call of ${citeName(labelCallable(callee))} by ${citeName(labelCall(call))} is nested deeper than the ${LIMITS.depth} levels of scopes that a policy can have.`;
  return new ModelError({ code: 'limit', file: callee.file, message });
}
