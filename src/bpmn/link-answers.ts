import { type CallGraph, type Link, linkCalls, type OpenCall, qualify } from './link-calls.ts';
import type { Model } from './model.ts';

/** The `activity` of the link that answers a call. */
export function keyCall({ caller, activity }: OpenCall): string {
  return qualify(caller.file, activity);
}

/**
 * The answers that still apply, and the calls that follow from them. An answer lapses when its call activity or its
 * process is gone, or when the files come to say themselves what is called.
 */
export function linkAnswers(models: readonly Model[], answers: readonly Link[]): { links: Link[]; calls: CallGraph } {
  const { open, callees } = linkCalls(models, answers);
  const links = open
    .filter((call) => call.answered)
    .map((call) => {
      const callee = callees.get(call.activity);
      return { activity: keyCall(call), process: callee ? qualify(callee.file, callee) : '' };
    });
  return { links, calls: linkCalls(models, links) };
}

/** The answers, and then each again for the files that are new versions of theirs. `successors` are by file name. */
export function carryAnswers(answers: readonly Link[], successors: ReadonlyMap<string, string>): Link[] {
  const carry = (element: string): string => {
    const [file, successor] = [...successors].find(([old]) => element.startsWith(`${old}#`)) ?? [];
    return file === undefined ? element : successor + element.slice(file.length);
  };
  return [
    ...answers,
    ...answers.map(({ activity, process }) => ({ activity: carry(activity), process: carry(process) })),
  ];
}
