import { LIMITS } from '../language/limits.ts';
import { type Cast, findPart, openCast, type Part } from './cast-roles.ts';
import { citeName } from './clean-name.ts';
import { type CallGraph, labelCall, labelCallable } from './link-calls.ts';
import { type Activity, MAX_TASKS, type Process } from './model.ts';
import { ModelError } from './model-error.ts';

interface ScopeTask {
  readonly activity: Activity;
  readonly process: Process;
  readonly name: string;
  readonly part: Part | undefined;
  /** True if only the call activity gives it a role. */
  readonly inherited: boolean;
}

/** The root, which has every process that nothing calls, or one call of a process. */
export interface Scope {
  readonly call?: { readonly activity: Activity; readonly caller: Process; readonly callee: Process };
  readonly cast: Cast;
  readonly tasks: readonly ScopeTask[];
  readonly children: readonly Scope[];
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

  function expand(processes: readonly Process[], caller: Cast['caller'], multi: boolean, depth: number): Scope {
    const cast = openCast(processes, caller);
    const tasks: ScopeTask[] = [];
    const calls: { activity: Activity; caller: Process; callee: Process; part: Part | undefined }[] = [];
    for (const process of processes) {
      for (const activity of process.activities) {
        const callee = callees.get(activity);
        const kind = callee?.kind ?? activity.kind;
        if (kind !== 'task' && kind !== 'process') continue;
        const named = activity.named ?? (callee?.kind === 'task' ? callee.named : undefined);
        // The lane is looked up only if it exists already: one that a note overrides must not become a role.
        const lane = cast.byKey.get(activity.placed?.key ?? '');
        const mention = named ?? activity.placed ?? (caller?.part ? undefined : activity.lastResort);
        const part = mention ? findPart(cast, process, mention, lane) : caller?.part;
        if (callee?.kind === 'process') {
          if (countTasks(callee) > 0) calls.push({ activity, caller: process, callee, part });
          continue;
        }
        if (part) Object.assign(part, { used: true, multi: part.multi || multi || activity.multi });
        const name = activity.name || (callee?.name ?? '');
        tasks.push({ activity, process, name, part, inherited: !mention && part !== undefined });
      }
    }
    const children = calls.map(({ part, ...call }) => {
      if (depth === LIMITS.depth) throw describeTooDeep(call.activity, call.callee);
      const inner = expand(
        [call.callee],
        { cast, process: call.caller, part },
        multi || call.activity.multi,
        depth + 1,
      );
      return { ...inner, call };
    });
    return { cast, tasks, children };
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
