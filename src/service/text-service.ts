import type { Tree } from '@lezer/common';
import type { Description } from '../language/assist/describe-at.ts';
import { findAt } from '../language/assist/find-at.ts';
import type { Diagnostic, Finding, Fix, TextEdit } from '../language/diagnostic.ts';
import type { Range } from '../language/policy.ts';

/** What an editor asks of one text, a policy or scenarios alike. Every answer is plain data. */
export interface TextService {
  readonly text: string;
  readonly tree: Tree;
  readonly diagnostics: readonly Diagnostic[];
  /** In the order of the text. */
  readonly names: readonly Name[];
  complete(offset: number): Completion | undefined;
  describe(offset: number): Description | undefined;
  /** For the problems at the offset, or else for those on its line. */
  listFixes(offset: number): Fix[];
  listSymbols(): TextSymbol[];
  /** Nothing, if some of the text cannot be read. */
  format(): TextEdit[] | undefined;
  /** Why the name at the offset cannot be renamed in this text, whatever the new one. */
  refuseRenaming(offset: number): string | undefined;
  rename(offset: number, typed: string): Renaming;
}

/** One place where a name is written. */
export interface Name extends Range {
  readonly kind: 'role' | 'scope' | 'task' | 'actor';
  /** Equal wherever the same thing is meant, in a policy and in its scenarios. */
  readonly key: string;
  /** As it is first defined. */
  readonly spelling: string;
  readonly defines: boolean;
}

export interface Suggestion {
  readonly kind: Name['kind'] | 'keyword' | 'statement';
  /** What replaces the range. A statement's has blanks, written `#{Name}`. */
  readonly text: string;
  /** What a list shows, where that is not the text. */
  readonly label?: string;
  readonly detail?: string;
  /** Whether another word must follow it. */
  readonly isUnfinished?: boolean;
}

export interface Completion extends Range {
  /** All that may stand in the range, whatever has been typed of it, the likeliest first. */
  readonly suggestions: readonly Suggestion[];
  /** Whether a new name may be written here, so that what is typed may be meant just as it is. */
  readonly mayBeNew: boolean;
}

/** An entry of a text's outline. Its range is a whole statement or scenario. */
export interface TextSymbol extends Range {
  readonly kind: 'role' | 'task' | 'assertion' | 'scenario';
  readonly label: string;
}

export type Renaming = { readonly edits: readonly TextEdit[] } | { readonly refusal: string };

/** Like a finding, but from verifying or running a text that reads well. */
export interface Problem extends Omit<Finding, 'code'> {
  readonly code: 'deadlock' | 'failed-assertion' | 'undecided' | 'failed-step';
}

/** Something, and the text that it is in. */
export interface Located<T> {
  readonly in: TextService;
  readonly value: T;
}

export function keyOfTask(path: string): string {
  return `task:${path}`;
}

export function findName({ names }: TextService, offset: number): Name | undefined {
  return findAt(names, offset);
}

export function listUses({ names }: TextService, name: Name | undefined): Name[] {
  return names.filter(({ key }) => key === name?.key);
}

export function findDefinition({ names }: TextService, name: Name | undefined): Name | undefined {
  return names.find(({ key, defines }) => defines && key === name?.key);
}

/** Where the name at an offset is defined: an actor in its scenario, and all else in the policy. */
export function locateDefinition(policy: TextService, text: TextService, offset: number): Located<Name> | undefined {
  const name = findName(text, offset);
  const home = name?.kind === 'actor' ? text : policy;
  const value = findDefinition(home, name);
  return value && { in: home, value };
}

/** A name is changed where it is defined. */
export function locateRenaming(policy: TextService, text: TextService, offset: number): Located<number> {
  const definition = locateDefinition(policy, text, offset);
  return definition ? { in: definition.in, value: definition.value.from } : { in: text, value: offset };
}
