import type { Expression, Party, RoleId, Statement } from '../../language/policy.ts';
import type { BindingState } from '../../lifecycle/case-state.ts';
import type { Operation } from '../../lifecycle/operation.ts';

/** An actor's standing in one role. Equal standings are one object. */
export interface Standing {
  readonly id: number;
  readonly state: BindingState;
  readonly request?: Request;
}

/** A pending request. */
export interface Request {
  readonly statement: Statement;
  /** What is left of its ballot. */
  readonly left: Expression;
  /** Whether it stands for one of several, or none. `left` then lists all who may have to reject it. */
  readonly vague: boolean;
}

/** Roles of a focus that binding constraints tie together. Who holds what matters only within a circle. */
export interface Circle {
  readonly id: number;
  readonly roles: readonly RoleId[];
  /** Whether its constraints also test roles outside it. */
  readonly open: boolean;
}

/** An actor without its name: its standing in each role of one circle. Equal profiles are one object. */
export interface Profile {
  readonly id: number;
  /** Its part in the key of a state. */
  readonly code: string;
  readonly circle: Circle;
  readonly standings: readonly Standing[];
  /** Whether it is known to hold nothing outside its circle. */
  readonly fresh: boolean;
  /** Whether it has no standing in any role. */
  readonly blank: boolean;
  readonly held: readonly RoleId[];
  /** The single-holder roles that it holds or is nominated for. An actor with none is one of a crowd. */
  readonly taken: readonly RoleId[];
  moves?: readonly Move[];
}

/** Endorsers whose votes are one move. */
export interface Bloc {
  readonly voters: Expression;
  readonly members: readonly Party[];
  /** Whether some are roles of the focus, which may have voted and gone. */
  readonly inside: boolean;
}

/**
 * How a walk treats what its focus cannot see.
 * - `anything`: every real run has a match here. A crowd may or may not be there, so a member acts only once it is
 *   listed among the actors. The listed actors certainly exist.
 * - `hopeful`: every real run has a match here too, and a crowd is taken to be there. No way here means none at all.
 * - `certain`: every run here is a real one, while the safe roles outside are held. Nothing is guessed.
 * - `counted`: as `hopeful` about the outside, but with a few listed actors and no crowd, so a run can be acted out.
 */
export type Outlook = 'anything' | 'hopeful' | 'certain' | 'counted';

/** An operation on an actor of some profile, allowed once its caller is there and any seat that it takes is vacant. */
export interface Move {
  readonly op: Operation['op'];
  readonly statement: Statement;
  readonly party: Party;
  /** The endorsers that `party` stands for, if it is a bloc. */
  readonly bloc: Bloc | undefined;
  readonly from: Profile;
  readonly result: Standing;
  /** Whether it is the nomination for a single-holder role. */
  readonly takesSeat: boolean;
  /** Whether it rests on a guess about which roles the actor holds outside its circle. */
  readonly guessed: boolean;
  /** Those who pass the request in the same move, if any do. */
  readonly endorsers?: Expression;
  to?: Profile;
}

export function standingOf({ circle, standings }: Profile, role: RoleId): Standing {
  return standings[circle.roles.indexOf(role)] as Standing;
}

export function isRequest({ op }: Move): boolean {
  return op === 'nominate' || op === 'release';
}

/** A number as one or two characters, such that no code begins another. */
export function encode(id: number): string {
  return id < 0x8000 ? String.fromCharCode(id) : String.fromCharCode(0x8000 + (id >> 15), id & 0x7fff);
}
