import { listParties, satisfies, writeExpression } from '../../language/expression.ts';
import { type Expression, getStatement, type Party, type RoleId, SELF, type Statement } from '../../language/policy.ts';
import type { Actor, Binding } from '../../lifecycle/case-state.ts';
import { bindingsOf, type Holdings } from '../holdings.ts';
import { remember } from '../remember.ts';
import { listTested, type Rules } from '../rules.ts';
import { type Ballot, castVote, formBallot } from './ballot.ts';
import { canArrange, type Favour } from './favour.ts';
import { findCircles, findWideCircle } from './find-circles.ts';
import { type Circle, encode, isRequest, type Move, type Profile, type Request, type Standing } from './profile.ts';

export const UNBOUND: Standing = { id: 0, state: 'unbound' };
export const BOUND: Standing = { id: 1, state: 'bound' };

/** A real actor and its profile. An actor with roles in several circles has a part in each. */
export interface Part {
  readonly actor: Actor;
  readonly profile: Profile;
}

export interface Premises {
  readonly safe?: ReadonlySet<RoleId>;
  /** Whether safe roles of the focus, and `self`, vote in blocs too, and crowds merge. That is sound, but not exact. */
  readonly coarse?: boolean;
  /** Whether mending may also give a new actor multi-instance roles from outside, to meet an `in`. */
  readonly wide?: boolean;
  /** What mending may have done outside. Not with `wide`: a favour could undo what that gives. */
  readonly favours?: readonly Favour[];
  /** A focus that this one is a cluster of. They have the same ballots, and so the same standings. */
  readonly whole?: Focus;
}

/** The lifecycle of a few roles, from some real state on, with actors reduced to profiles. */
export class Focus {
  readonly rules: Rules;
  readonly roles: ReadonlySet<RoleId>;
  readonly start: Holdings;
  /** The roles that are known to be there when they are needed. */
  readonly safe: ReadonlySet<RoleId>;
  readonly circles: readonly Circle[];
  /** The circles that mending puts new actors in. */
  readonly freshCircles: readonly Circle[];
  readonly multi: readonly RoleId[];
  /** The actors of `start`. */
  readonly cast: readonly Part[];
  readonly coarse: boolean;
  readonly #favours: readonly Favour[];
  readonly #profiles = new Map<string, Profile>();
  readonly #standings = new Map<string, Standing>();
  readonly #ballots = new Map<Statement, Ballot>();
  readonly #voters = new Map<Request, readonly Party[]>();
  /** The focus that this one is a cluster of, or else this one. */
  readonly #whole: Focus;

  constructor(
    rules: Rules,
    roles: Iterable<RoleId>,
    start: Holdings,
    { safe = new Set(), coarse = false, wide = false, favours = [], whole }: Premises = {},
  ) {
    this.#whole = whole ?? this;
    this.coarse = coarse;
    this.#favours = favours;
    this.rules = rules;
    this.roles = new Set(roles);
    this.start = start;
    this.safe = safe;
    this.circles = findCircles(rules, this.roles);
    this.freshCircles = wide ? [findWideCircle(rules, this.roles, this.circles.length)] : this.circles;
    const moved = new Set([...this.roles, ...this.freshCircles.flatMap((circle) => circle.roles)]);
    this.multi = [...moved].filter((role) => rules.of(role).multi);
    this.cast = this.circles.flatMap((circle) => {
      const actors = new Set(circle.roles.flatMap((role) => bindingsOf(start, role).map(({ actor }) => actor)));
      return [...actors].map((actor) => {
        const find = (role: RoleId): Binding | undefined => bindingsOf(start, role).find((it) => it.actor === actor);
        const standings = circle.roles.map((role) => this.#readStanding(find(role)));
        return { actor, profile: this.#profile(circle, standings, false) };
      });
    });
  }

  /** An actor with no role in the circle: any such actor, or with `fresh` one that is new to the case. */
  blank(circle: Circle, fresh: boolean): Profile {
    const standings = circle.roles.map(() => UNBOUND);
    return this.#profile(circle, standings, fresh && circle.open);
  }

  movesOf(profile: Profile): readonly Move[] {
    profile.moves ??= profile.circle.roles
      .flatMap((role, place) => this.#listMoves(profile, role, profile.standings[place] as Standing))
      // An outside role is only ever given.
      .filter(({ op, statement }) => this.roles.has(statement.role) || op === 'nominate' || op === 'accept');
    return profile.moves;
  }

  /** The moves on other roles that would be open to an actor if it also held `role`. They leave `role` as it is. */
  movesIfHolding(from: Profile, role: RoleId): Move[] {
    const place = from.circle.roles.indexOf(role);
    if (place < 0) return [];
    const holder = this.#profile(from.circle, from.standings.with(place, BOUND), from.fresh);
    return this.movesOf(holder)
      .filter(({ statement }) => statement.role !== role && listTested(statement).includes(role))
      .map((move) => ({ ...move, from, to: undefined }));
  }

  /** `movesOf`, with each new request passed by its endorsers in the same move. */
  promptMovesOf(profile: Profile): Move[] {
    return this.movesOf(profile).map((move) =>
      isRequest(move) && move.result.request
        ? { ...move, result: settle(move.statement.verb, true), to: undefined, endorsers: move.statement.endorsement }
        : move,
    );
  }

  after(move: Move): Profile {
    move.to ??= this.withStanding(move.from, move.statement.role, move.result);
    return move.to;
  }

  withStanding({ circle, standings, fresh }: Profile, role: RoleId, standing: Standing): Profile {
    return this.#profile(circle, standings.with(circle.roles.indexOf(role), standing), fresh);
  }

  /** The parties that have yet to vote on a request, or may have. */
  listVoters(request: Request): readonly Party[] {
    return remember(this.#voters, request, () => {
      const { blocs } = this.#ballot(request.statement);
      return listParties(request.left).flatMap((party) => (blocs.has(party) ? listParties(blocs.get(party)) : [party]));
    });
  }

  /** Stands for any one of these requests on a role, or for none. It takes all of their voters to reject it. */
  blockedBy(requests: readonly Request[]): Standing {
    const voters = requests.flatMap((request) => this.listVoters(request));
    const operands = [...new Set(voters)].sort((a, b) => a - b).map((party): Expression => ({ kind: 'party', party }));
    return this.#pending((requests[0] as Request).statement, { kind: 'or', operands }, true);
  }

  #listMoves(from: Profile, role: RoleId, { state, request }: Standing): Move[] {
    const moves: Move[] = [];
    const { multi, nominations, releases } = this.rules.of(role);
    if (!request) {
      for (const statement of state === 'unbound' ? nominations : releases) {
        const admitted = this.#admits(statement, from);
        const isSure = admitted || canArrange(this.#favours, statement, from);
        if (admitted === false && !isSure) continue;
        const { verb: op, requester: party, endorsement } = statement;
        const result = endorsement ? this.#pending(statement, this.#ballot(statement).expression) : settle(op, true);
        const takesSeat = op === 'nominate' && !multi;
        moves.push({ op, statement, party, bloc: undefined, from, result, takesSeat, guessed: !isSure });
      }
      return moves;
    }

    const { statement, left: voters } = request;
    if (request.vague) {
      const bloc = { voters, members: listParties(voters), inside: true };
      const result = settle(statement.verb, false);
      return [{ op: 'reject', statement, party: SELF, bloc, from, result, takesSeat: false, guessed: false }];
    }
    for (const party of listParties(request.left)) {
      const voters = this.#ballot(statement).blocs.get(party);
      const members = listParties(voters);
      const bloc = voters && { voters, members, inside: members.some((member) => this.roles.has(member)) };
      for (const op of ['accept', 'reject'] as const) {
        const add = (result: Standing, guessed: boolean): void => {
          moves.push({ op, statement, party, bloc, from, result, takesSeat: false, guessed });
        };
        const left = castVote(request.left, party, op === 'accept');
        if (typeof left !== 'boolean') add(this.#pending(statement, left), false);
        else {
          const passes = left && this.#admits(statement, from);
          if (passes !== false)
            add(settle(statement.verb, true), !passes && !canArrange(this.#favours, statement, from));
          if (passes !== true) add(settle(statement.verb, false), passes === undefined);
        }
      }
    }
    return moves;
  }

  /** Whether the binding constraint admits the actor; nothing where that depends on roles outside its circle. */
  #admits({ constraint }: Statement, { circle, held, fresh, blank }: Profile): boolean | undefined {
    if (!constraint) return true;
    const surely = satisfies(constraint.expression, (role) => held.includes(role));
    const isUnknown = (role: RoleId): boolean =>
      !circle.roles.includes(role) &&
      (!fresh || (!blank && this.#favours.some(({ touched }) => touched.includes(role))));
    const possibly = surely || satisfies(constraint.expression, (role) => held.includes(role) || isUnknown(role));
    return surely === possibly ? surely !== constraint.negated : undefined;
  }

  #ballot(statement: Statement): Ballot {
    if (this.#whole !== this) return this.#whole.#ballot(statement);
    let ballot = this.#ballots.get(statement);
    if (!ballot) {
      // Those who have voted already stay apart, so that their votes can be counted one by one.
      const voted = bindingsOf(this.start, statement.role).flatMap(({ request }) =>
        request ? [...request.accepted, ...request.rejected] : [],
      );
      ballot = formBallot(statement.endorsement as Expression, (party: Party) => {
        if (voted.includes(party)) return undefined;
        const inside = party === SELF || this.roles.has(party);
        if (this.coarse && (party === SELF || this.safe.has(party))) return 'safe';
        if (inside) return undefined;
        return this.safe.has(party) ? 'safe' : 'unproved';
      });
      this.#ballots.set(statement, ballot);
    }
    return ballot;
  }

  #readStanding(binding: Binding | undefined): Standing {
    if (!binding?.request) return binding ? BOUND : UNBOUND;
    const { accepted, rejected } = binding.request;
    const statement = getStatement(this.rules.policy, binding.request.statement);
    let left = this.#ballot(statement).expression;
    // The request is pending, so these votes do not settle it.
    for (const party of [...accepted, ...rejected])
      left = castVote(left, party, accepted.includes(party)) as Expression;
    return this.#pending(statement, left);
  }

  #pending(statement: Statement, left: Expression, vague = false): Standing {
    if (this.#whole !== this) return this.#whole.#pending(statement, left, vague);
    const key = `${statement.index}${vague ? '?' : ':'}${writeExpression(left, String)}`;
    let standing = this.#standings.get(key);
    if (!standing) {
      const state = statement.verb === 'nominate' ? 'nominated' : 'releasing';
      standing = { id: this.#standings.size + 2, state, request: { statement, left, vague } };
      this.#standings.set(key, standing);
    }
    return standing;
  }

  #profile(circle: Circle, standings: readonly Standing[], fresh: boolean): Profile {
    const key = encode(circle.id * 2 + Number(fresh)) + standings.map(({ id }) => encode(id)).join('');
    let profile = this.#profiles.get(key);
    if (!profile) {
      const id = this.#profiles.size;
      const touched = circle.roles.filter((_, place) => standings[place] !== UNBOUND);
      const held = circle.roles.filter((_, place) => ['bound', 'releasing'].includes(standings[place]?.state ?? ''));
      const taken = touched.filter((role) => !this.rules.of(role).multi);
      const blank = touched.length === 0;
      profile = { id, code: encode(id), circle, standings, fresh, blank, held, taken, moves: undefined };
      this.#profiles.set(key, profile);
    }
    return profile;
  }
}

function settle(verb: Statement['verb'], passed: boolean): Standing {
  return (verb === 'nominate') === passed ? BOUND : UNBOUND;
}
