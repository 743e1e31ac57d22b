import { citeName } from './clean-name.ts';
import { expandScopes, makeTaskCounter } from './expand-scopes.ts';
import { findCreator, orderRoots } from './find-creator.ts';
import type { ImportNote } from './import-note.ts';
import { type CallGraph, checkNoCycle, labelCall, labelCallable } from './link-calls.ts';
import { type Activity, hasChoreography, type Model, type Process } from './model.ts';
import { ModelError } from './model-error.ts';
import { nameScopes } from './name-scopes.ts';

export interface OutlineRole {
  readonly name: string;
  readonly scope: readonly string[];
  readonly multi: boolean;
  /** The id in `Model.xml` of its lane, pool or participant, if it has one. */
  readonly element: string | undefined;
}

export interface OutlineScope {
  readonly name: string;
  /** The scopes around it. */
  readonly scope: readonly string[];
  readonly call: Activity;
  /** The id of the process that it calls. */
  readonly callee: string;
}

export interface OutlineTask {
  readonly name: string;
  readonly scope: readonly string[];
  /** Any of them may perform it. */
  readonly roles: readonly OutlineRole[];
  readonly file: string;
  /** Its id in `Model.xml`. A process that is called twice has two tasks for one element. */
  readonly element: string;
  /** The call activity whose scope it is in. */
  readonly call: Activity | undefined;
  /** The outline's note on how it came by its role, or by none. */
  readonly note: ImportNote | undefined;
}

/** What some models say in a policy's terms. Every name is valid, and distinct where a policy needs it to be. */
export interface Outline {
  /** The one that a case starts in comes first. */
  readonly files: readonly string[];
  readonly creator: OutlineRole;
  readonly roles: readonly OutlineRole[];
  /** Each comes before those inside it. */
  readonly scopes: readonly OutlineScope[];
  readonly tasks: readonly OutlineTask[];
  readonly notes: readonly ImportNote[];
}

/** Throws a ModelError if the models have no roles, or if their calls go round or multiply. */
export function outlineModels(models: readonly Model[], calls: CallGraph): Outline {
  const processes = models.flatMap((model) => model.processes);
  checkNoCycle(processes, calls.callees);
  const called = new Set(calls.callees.values());
  const roots = orderRoots(processes.filter((process) => !called.has(process)));
  const root = expandScopes(roots, calls.callees);
  const starter = findCreator(root, roots);
  if (starter) starter.used = true;
  const { roles, scopes, tasks, notes } = nameScopes(root);
  const creator = starter && roles.get(starter);
  if (!creator) throw describeNoRoles(models);
  return {
    files: [...new Set([...roots.slice(0, 1), ...models].map(({ file }) => file))],
    creator,
    roles: [creator, ...[...roles.values()].filter((role) => role !== creator)],
    scopes,
    tasks,
    notes: [...models.flatMap((model) => model.notes), ...listSkipped(processes, calls), ...notes],
  };
}

function listSkipped(processes: readonly Process[], { callees, open }: CallGraph): ImportNote[] {
  const countTasks = makeTaskCounter(callees);
  const causes = new Map(open.filter((call) => !call.answered).map((call) => [call.activity, call.cause]));
  return processes.flatMap(({ file, activities }) =>
    activities.flatMap((activity): ImportNote[] => {
      const { at } = activity;
      const callee = callees.get(activity);
      const name = citeName(labelCall(activity));
      if ((callee ?? activity).kind === 'automatic') {
        return [{ code: 'automatic', file, at, message: `${name} is automatic, and needs no role.` }];
      }
      if (activity.kind === 'call' && !callee) {
        const cause = causes.get(activity) ?? 'is left out, as you chose';
        return [{ code: 'unlinked-call', file, at, message: `The call activity ${name} ${cause}.` }];
      }
      if (callee?.kind !== 'process' || countTasks(callee) > 0) return [];
      const message = activity.body
        ? `The sub-choreography ${name} has no tasks in this file.`
        : `${name} calls ${citeName(labelCallable(callee))}, which has no task that needs a role.`;
      return [{ code: 'empty', file, at, message }];
    }),
  );
}

function describeNoRoles(models: readonly Model[]): ModelError {
  const [only, another] = models;
  const subject = another ? 'The models have' : 'The model has';
  const file = another ? undefined : only?.file;
  if (models.every(hasChoreography)) {
    const message = `${subject} no roles: no choreography task has a participant. Give each task its two participants.`;
    return new ModelError({ code: 'no-roles', file, message });
  }
  const hasPools = models.some((model) => model.notes.some((note) => note.code === 'idle-party'));
  const cause = hasPools
    ? 'no roles: no task is in a lane or a pool, or has a role note'
    : 'no lanes, pools or role notes, and so no roles';
  const message = `${subject} ${cause}. Put the tasks in named lanes, or write @ Role @ in each task’s documentation.`;
  return new ModelError({ code: 'no-roles', file, message });
}
