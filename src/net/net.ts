import type { Expression, Party, Policy, RoleId, Verb } from '../language/policy.ts';

/** The start of a node's name. The names are public: docs/net.md lists them. */
export const LANE_KINDS = {
  nominate: { request: 'nm', pending: 'n', open: 'disj', endorsed: 'eex', vote: 'eex', settle: 'en', expire: 'exp' },
  release: { request: 'rl', pending: 'r', open: 'rdisj', endorsed: 'reex', vote: 'reex', settle: 'er', expire: 'rexp' },
  replace: { request: 'rp', pending: 'p', open: 'pdisj', endorsed: 'peex', vote: 'peex', settle: 'ep', expire: 'pexp' },
} as const;

/** Whether a lane starts at `b`, and so runs back, as it does for a request about a role that is held. */
export const RUNS_BACK: Record<Verb, boolean> = { nominate: false, release: true, replace: true };

/** What a place is for: in its role, in a statement's lane, or in a threshold. */
export type PlaceUse = 'unbound' | 'bound' | 'idle' | 'pending' | 'open' | 'endorsed' | 'operand' | 'threshold';
export type TransitionUse = 'request' | 'vote' | 'settle' | 'expire' | 'count';

interface NetNode {
  readonly name: string;
  /** The start of the name. */
  readonly kind: string;
  readonly role: RoleId;
  /** For the nodes of a threshold: whether it counts endorsers' votes, and not the roles of a binding constraint. */
  readonly countsVotes?: boolean;
}

export interface Place extends NetNode {
  readonly use: PlaceUse;
  /** Absent for the places that all of a role's statements share. */
  readonly statement?: number;
  /** The threshold, or the operand of one, that it stands for. */
  readonly expression?: Expression;
  /** A threshold's operands. */
  readonly operands?: readonly Expression[];
}

/** A party, a quorum or a threshold, as the tokens that it takes to be true. `self` takes none, and has no place. */
export interface Term {
  readonly kind: 'term';
  readonly expression: Expression;
  /** Absent for a threshold. */
  readonly party?: Party;
  readonly place?: string;
  readonly weight: number;
  /** Its turn in a conjunction set: `self`, the roles by number, then the thresholds. */
  readonly rank: number;
  /** As a transition's name has it. */
  readonly name: string;
}

/** An expression in which each threshold is one term, so that none is ever expanded. */
export type Choice =
  Term | { readonly kind: 'and' | 'or'; readonly expression: Expression; readonly operands: readonly Choice[] };

/** What decides whether and how a transition fires. */
export interface Arcs {
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
  /** Places that must hold their tokens, and keep them. */
  readonly reads: readonly string[];
  /** By place. An arc that is not listed has a weight of 1. */
  readonly weights?: ReadonlyMap<string, number>;
  /** The places of thresholds that it sets back for the next request, with the tokens that each then has. */
  readonly resets?: ReadonlyMap<string, number>;
  readonly choice?: Choice;
}

/**
 * A transition, or with `choice` a family of them: one for each conjunction set of that choice, which also
 * needs the tokens of each term in its set. A policy can have millions, so families are unfolded only on demand.
 */
export interface Transition extends NetNode, Arcs {
  readonly use: TransitionUse;
  readonly statement: number;
  /** For an operand's transition: the threshold that counts it. */
  readonly threshold?: Expression;
  /** For a member of a family: that family's name, and the conjunction set that it stands for. */
  readonly family?: string;
  readonly terms?: readonly Term[];
}

export interface Net {
  readonly policy: Policy;
  readonly places: readonly Place[];
  /** `unfold` turns each into plain transitions. */
  readonly families: readonly Transition[];
  /** The tokens of each role, by its place in `Policy.roles`: one, or as many as its largest quorum. */
  readonly seats: readonly number[];
}

/** The number of tokens in each place that has any. */
export type Marking = ReadonlyMap<string, number>;

export function weigh({ weights }: Arcs, place: string): number {
  return weights?.get(place) ?? 1;
}
