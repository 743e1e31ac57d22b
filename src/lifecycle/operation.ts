import type { Party, RoleId } from '../language/policy.ts';
import type { Actor, BindingState, CaseState } from './case-state.ts';

/** `by`, acting as `as`, asks for or votes on `actor`'s place in `role`. */
export interface Operation {
  readonly op: 'nominate' | 'release' | 'accept' | 'reject';
  readonly by: Actor;
  readonly as: Party;
  readonly role: RoleId;
  readonly actor: Actor;
}

/** Whether it is a nomination or a release, and not a vote. */
export function isRequest({ op }: Operation): boolean {
  return op === 'nominate' || op === 'release';
}

export type Refusal =
  /** The caller does not hold the role that it acts as, or acts as `self` for someone else. */
  | 'not-holder'
  | 'no-statement'
  /** The role has an actor already, or, if it is multi-instance, this one. */
  | 'occupied'
  | 'not-bound'
  | 'not-admitted'
  | 'no-request'
  | 'not-endorser'
  | 'already-voted';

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
