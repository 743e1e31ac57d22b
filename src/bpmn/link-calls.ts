import { joinWords } from '../language/join-words.ts';
import { nameKey } from '../language/name.ts';
import { citeName, cleanName } from './clean-name.ts';
import { encodeId } from './encode-id.ts';
import type { Activity, Callable, GlobalTask, Model, Process } from './model.ts';
import { ModelError } from './model-error.ts';

/** Which process a call activity calls. Each side is an id, `file#id` or a name; a process may be its file's name. */
export interface Link {
  readonly activity: string;
  /** Empty, to leave the call activity out. */
  readonly process: string;
}

export type Callee = Process | GlobalTask;

/** A call activity that the models themselves lead to no one process. */
export interface OpenCall {
  readonly activity: Activity;
  readonly caller: Process;
  /** Why, as the end of a sentence that starts with the call activity. */
  readonly cause: string;
  readonly answered: boolean;
}

export interface CallGraph {
  readonly callees: ReadonlyMap<Activity, Callee>;
  readonly open: readonly OpenCall[];
  /** The links whose call activity or process is not in the models. */
  readonly unusedLinks: readonly { readonly link: Link; readonly cause: string }[];
}

/** Names an element beyond doubt: different files often use the same ids. */
export function qualify(file: string, element: { readonly sourceId: string }): string {
  return `${file}#${element.sourceId}`;
}

/** The shortest way for a link to name one of `all`. */
export function identify(callable: Callable, all: readonly Callable[]): string {
  const isShared = all.some((other) => other !== callable && other.id === callable.id);
  return isShared ? qualify(callable.file, callable) : callable.sourceId;
}

export function labelCallable(callable: Callable): string {
  return callable.name || cleanName(callable.sourceId);
}

export function labelCall(call: Activity): string {
  return call.name || cleanName(call.sourceId);
}

/** What a call activity may call. */
export function listCallables(models: readonly Model[]): Callee[] {
  return models.flatMap((model): Callee[] => [
    ...model.processes.filter(({ notation }) => notation !== 'sub-choreography'),
    ...model.globalTasks,
  ]);
}

/** Finds what each call activity calls. A link overrides the model, and a later link an earlier one. */
export function linkCalls(models: readonly Model[], links: readonly Link[]): CallGraph {
  const callables = listCallables(models);
  const callees = new Map<Activity, Callee>();
  const calls: { activity: Activity; caller: Process }[] = [];
  for (const caller of models.flatMap((model) => model.processes)) {
    for (const activity of caller.activities) {
      if (activity.body) callees.set(activity, activity.body);
      else if (activity.kind === 'call') calls.push({ activity, caller });
    }
  }

  const answers = new Map<Activity, Callee | undefined>();
  const unusedLinks: { link: Link; cause: string }[] = [];
  for (const link of links) {
    const linked = firstMatches(calls, [
      ({ activity, caller }) => [qualify(caller.file, activity), activity.sourceId].includes(link.activity),
      ({ activity }) => isNamed(activity.name, link.activity),
    ]);
    const targets = link.process ? findCallables(callables, link.process) : [];
    if (linked.length === 0) {
      const names = calls.map(({ activity }) => citeName(labelCall(activity)));
      unusedLinks.push({ link, cause: `No call activity is named ${citeName(link.activity)}. ${offer(names)}` });
    } else if (link.process && targets.length !== 1) {
      unusedLinks.push({ link, cause: describeMiss(link.process, targets, callables) });
    } else {
      for (const { activity } of linked) answers.set(activity, targets[0]);
    }
  }

  const byId = new Map<string, Callee[]>();
  for (const callable of callables) byId.set(callable.id, [...(byId.get(callable.id) ?? []), callable]);
  const open: OpenCall[] = [];
  for (const { activity, caller } of calls) {
    const found = firstMatches(activity.called ? (byId.get(encodeId(activity.called)) ?? []) : [], [
      (callable) => callable.file === caller.file && callable !== caller,
      (callable) => callable !== caller,
      () => true,
    ]);
    const answered = answers.has(activity);
    if (found.length !== 1) open.push({ activity, caller, answered, cause: describeCause(activity, found.length) });
    const callee = answered ? answers.get(activity) : found.length === 1 ? found[0] : undefined;
    if (callee) callees.set(activity, callee);
  }
  return { callees, open, unusedLinks };
}

/** Throws if a process calls itself, directly or through others. */
export function checkNoCycle(processes: readonly Process[], callees: CallGraph['callees']): void {
  const finished = new Set<Process>();
  const path: Process[] = [];
  const visit = (process: Process): void => {
    if (finished.has(process)) return;
    if (path.includes(process)) throw describeCycle([...path.slice(path.indexOf(process)), process]);
    // No policy could hold such a chain, and following it would overflow the stack.
    if (path.push(process) > 1000) {
      throw new ModelError({ code: 'limit', file: process.file, message: 'Calls are nested more than 1,000 deep.' });
    }
    for (const activity of process.activities) {
      const callee = callees.get(activity);
      if (callee?.kind === 'process') visit(callee);
    }
    path.pop();
    finished.add(process);
  };
  for (const process of processes) visit(process);
}

function describeCycle(cycle: readonly Process[]): ModelError {
  const names = cycle.map((process) => citeName(labelCallable(process)));
  const way = names.length > 2 ? ` (${names.join(' → ')})` : '';
  const message = `The process ${names[0]} calls itself${way}. Each call is a scope of its own, so they would never end.`;
  return new ModelError({ code: 'call-cycle', file: cycle[0]?.file, message });
}

function findCallables(callables: readonly Callee[], wanted: string): Callee[] {
  return firstMatches(callables, [
    (callable) => [qualify(callable.file, callable), callable.sourceId].includes(wanted),
    (callable) => isNamed(callable.name, wanted),
    (callable) =>
      callable.kind === 'process' && callable.activities.length > 0 && `/${callable.file}`.endsWith(`/${wanted}`),
  ]);
}

/** The items that pass the first test that any item passes. */
function firstMatches<Item>(items: readonly Item[], tests: readonly ((item: Item) => boolean)[]): Item[] {
  const test = tests.find((each) => items.some(each));
  return test ? items.filter(test) : [];
}

function isNamed(name: string, wanted: string): boolean {
  return name !== '' && nameKey(name) === nameKey(cleanName(wanted));
}

function describeCause(call: Activity, matches: number): string {
  if (!call.called) return 'does not name the process that it calls';
  const fault = matches === 0 ? 'is in none of the files' : 'is the id of several processes';
  return `calls ${citeName(call.called)}, which ${fault}`;
}

function describeMiss(wanted: string, matches: readonly Callee[], callables: readonly Callee[]): string {
  if (matches.length === 0) {
    return `No process is named ${citeName(wanted)}. ${offer(callables.map((each) => citeName(identify(each, callables))))}`;
  }
  const choices = matches.map((match) => citeName(qualify(match.file, match)));
  return `Several processes are named ${citeName(wanted)}. ${offer(choices)}`;
}

function offer(choices: readonly string[]): string {
  if (choices.length === 0) return 'The models have none.';
  return `Choose from ${joinWords(choices, 'or', 12)}.`;
}
