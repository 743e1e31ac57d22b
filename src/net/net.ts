import type { Expression, Party, Policy, RoleId } from '../language/policy.ts';

/** The start of a node's name. The names are public: docs/net.md lists them. */
export type PlaceKind = 'u' | 'b' | 'n' | 'disj' | 'eex' | 'idle' | 'r' | 'rdisj' | 'reex';
export type TransitionKind = 'nm' | 'eex' | 'en' | 'rl' | 'reex' | 'er';

export interface Place {
  readonly name: string;
  readonly kind: PlaceKind;
  readonly role: RoleId;
  /** Absent for the places that all of a role's statements share. */
  readonly statement?: number;
}

/**
 * A transition, or with `choice` a family of them: one for each conjunction set of that expression, which also
 * reads `b` of each role in its set. A policy can have millions, so families are unfolded only on demand.
 */
export interface Transition {
  readonly name: string;
  readonly kind: TransitionKind;
  readonly role: RoleId;
  readonly statement: number;
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
  /** Places that must hold a token, and keep it. */
  readonly reads: readonly string[];
  readonly choice?: Expression;
  /** The conjunction set that this member of a family stands for. */
  readonly parties?: readonly Party[];
}

export interface Net {
  readonly policy: Policy;
  readonly places: readonly Place[];
  /** `unfold` turns each into plain transitions. */
  readonly families: readonly Transition[];
}

/** The names of the places that hold a token. No place holds two. */
export type Marking = ReadonlySet<string>;
