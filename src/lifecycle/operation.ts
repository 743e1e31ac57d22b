import type { Party, RoleId, Verb } from '../language/policy.ts';
import type { Actor, BindingState, CaseState } from './case-state.ts';

/** `by`, acting as `as`, makes or answers a request about `actor` and `role`. In a replacement that is the successor. */
export interface Operation {
  readonly op: Verb | 'accept' | 'reject' | 'withdraw';
  readonly by: Actor;
  readonly as: Party;
  readonly role: RoleId;
  readonly actor: Actor;
}

export interface Wait {
  readonly op: 'wait';
  readonly seconds: number;
}

/** Whatever can happen to a case once it is created. */
export type Step = Operation | Wait;

/** The verb of the request that an operation makes. A vote or a withdrawal makes none. */
export function verbOf(op: Operation['op']): Verb | undefined {
  switch (op) {
    case 'nominate':
    case 'release':
    case 'replace':
      return op;
    case 'accept':
    case 'reject':
    case 'withdraw':
      return undefined;
  }
}

export function isRequest({ op }: Operation): boolean {
  return verbOf(op) !== undefined;
}

/** Whether the requester names someone new to the role, and not one of its holders. */
export const NAMES_NOMINEE: Record<Verb, boolean> = { nominate: true, release: false, replace: true };

export const REFUSALS = [
  // The caller does not hold the role that it acts as, or acts as `self` for someone else.
  'not-holder',
  'no-statement',
  // The role has an actor already or, if it is multi-instance, this one; or a successor is the holder.
  'occupied',
  'not-bound',
  'not-admitted',
  'no-request',
  'not-endorser',
  'already-voted',
  'no-deadline',
  'not-requester',
  'has-votes',
] as const;

export type Refusal = (typeof REFUSALS)[number];

export type Outcome =
  | {
      readonly allowed: true;
      readonly state: CaseState;
      /** What the operation's actor now is for its role. */
      readonly result: BindingState;
      /** The index of the statement that allowed it. */
      readonly statement: number;
    }
  | { readonly allowed: false; readonly refusal: Refusal };
