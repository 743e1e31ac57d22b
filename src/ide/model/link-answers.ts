import { type CallGraph, type Link, linkCalls, type OpenCall, qualify } from '../../bpmn/link-calls.ts';
import type { Model } from '../../bpmn/model.ts';

/** The `activity` of the link that answers a call. */
export function keyCall({ caller, activity }: OpenCall): string {
  return qualify(caller.file, activity);
}

/**
 * The answers that still apply, and the calls that follow from them. An answer lapses when its call activity or its
 * process is gone, or when the files come to say themselves what is called.
 */
export function linkAnswers(models: readonly Model[], answers: readonly Link[]): { links: Link[]; calls: CallGraph } {
  const open = new Set(linkCalls(models, []).open.map(keyCall));
  const latest = new Map(answers.map((link) => [link.activity, link]));
  const asked = [...latest.values()].filter((link) => open.has(link.activity));
  const calls = linkCalls(models, asked);
  const lapsed = new Set(calls.unusedLinks.map(({ link }) => link));
  return { links: asked.filter((link) => !lapsed.has(link)), calls };
}
