import { create } from 'zustand';
import type { Verb } from '../../../language/policy.ts';
import { isRequest, type Operation } from '../../../lifecycle/operation.ts';
import type { CaseTarget } from '../../../workspace/view.ts';
import { keyCase } from '../case/request-store.ts';

/** A step that has yet to be signed, or exported for a Safe. */
export interface Draft extends Operation {
  /** For a vote or a withdrawal, the id of the request that was on screen. */
  readonly request?: bigint;
  /** And that request's verb. */
  readonly verb?: Verb;
}

const NONE: readonly Draft[] = [];

const useDraftStore = create<Readonly<Record<string, readonly Draft[]>>>(() => ({}));

const keyOf = (target: CaseTarget, account: string): string => `${keyCase(target)} ${target.packet} ${account}`;

/** The account's steps that are to follow those of the target's packet. */
export function useDrafts(target: CaseTarget, account: string): readonly Draft[] {
  return useDraftStore((drafts) => drafts[keyOf(target, account)] ?? NONE);
}

export function setDrafts(target: CaseTarget, account: string, drafts: readonly Draft[]): void {
  useDraftStore.setState({ [keyOf(target, account)]: drafts });
}

/** A second answer to one request takes the place of the first. */
export function addDraft(target: CaseTarget, draft: Draft): void {
  const drafts = useDraftStore.getState()[keyOf(target, draft.by)] ?? NONE;
  const isOutdated = (each: Draft): boolean =>
    !isRequest(each) &&
    !isRequest(draft) &&
    (['request', 'as', 'role', 'actor'] as const).every((field) => each[field] === draft[field]);
  setDrafts(target, draft.by, [...drafts.filter((each) => !isOutdated(each)), draft]);
}
