import { type Party, type RoleId, SELF, type Statement } from '../../language/policy.ts';
import type { Focus } from '../focus/focus.ts';
import type { Profile, Request, Standing } from '../focus/profile.ts';
import { both, type Effort, ENDLESS, either, least, NONE, step, sum, weigh } from './effort.ts';

/** For one actor, what it takes to hold each role of its circle, and to be without it. */
export interface Prospect {
  readonly profile: Profile;
  readonly gain: Effort[];
  readonly lose: Effort[];
}

/** What it would take to change a state, if no change undid another. That allows all that a real run does, and more. */
export class Draft {
  /** New actors come first, and so are chosen where an old one would do as well. */
  readonly prospects: readonly Prospect[];
  readonly #focus: Focus;
  readonly #isHopeful: boolean;
  readonly #come: Effort[] = [];
  readonly #vacate: Effort[] = [];

  /** With `isHopeful`, the outside is taken to be at its most helpful. */
  constructor(focus: Focus, actors: readonly Profile[], isHopeful: boolean) {
    this.#focus = focus;
    this.#isHopeful = isHopeful;
    this.prospects = [...focus.circles.map((circle) => focus.blank(circle, true)), ...actors].map((profile) => {
      const prospect: Prospect = { profile, gain: [], lose: [] };
      for (const role of profile.circle.roles) {
        const holds = profile.held.includes(role);
        prospect.gain[role] = holds ? NONE : ENDLESS;
        prospect.lose[role] = holds ? ENDLESS : NONE;
        if (holds) this.#come[role] = NONE;
      }
      for (const role of profile.taken) this.#vacate[role] = ENDLESS;
      return prospect;
    });
    for (let isEasier = true; isEasier; ) {
      isEasier = false;
      for (const prospect of this.prospects) {
        const { circle, standings } = prospect.profile;
        circle.roles.forEach((role, place) => {
          if (this.#improve(prospect, role, standings[place] as Standing)) isEasier = true;
        });
      }
    }
  }

  /** What it takes until the party can act. */
  readonly call = (party: Party): Effort => {
    const { roles, safe } = this.#focus;
    if (roles.has(party)) return this.#come[party] ?? ENDLESS;
    return party === SELF || this.#isHopeful || safe.has(party) ? NONE : ENDLESS;
  };

  /** What it takes until a request is settled. */
  settle(profile: Profile, request: Request): Effort {
    const calls = this.#focus.listVoters(request).map(this.call);
    return step(profile, request.statement.role, request.vague ? sum(calls) : least(calls));
  }

  /** What it takes to make a request about an actor whose own standing allows it. */
  request(statement: Statement, prospect: Prospect): Effort {
    const { verb, role, requester } = statement;
    const room = verb === 'nominate' ? (this.#vacate[role] ?? NONE) : NONE;
    const ready = both(room, this.call(requester));
    return ready === ENDLESS ? ENDLESS : step(prospect.profile, role, both(ready, this.#admit(statement, prospect)));
  }

  /** Whether it has found an easier way for the actor to gain or lose the role, or to leave its seat. */
  #improve(prospect: Prospect, role: RoleId, { request }: Standing): boolean {
    const { profile, gain, lose } = prospect;
    const holds = gain[role] === NONE;
    const efforts = holds ? lose : gain;
    if (efforts[role]?.steps === 1 && !request) return false;

    const { nominations, releases } = this.#focus.rules.of(role);
    const settled = request ? this.settle(profile, request) : NONE;
    let changed = request?.vague === false ? both(settled, this.#admit(request.statement, prospect)) : ENDLESS;
    for (const statement of holds ? releases : nominations) {
      const { endorsement } = statement;
      const made = both(settled, this.request(statement, prospect));
      if (made.steps >= (efforts[role] as Effort).steps) continue;
      changed = either(
        changed,
        endorsement ? step(profile, role, both(made, weigh(endorsement, this.call, 'and'))) : made,
      );
    }
    if (!holds) lower(this.#come, role, changed);
    const isVacated = profile.taken.includes(role) && lower(this.#vacate, role, holds ? changed : settled);
    return lower(efforts, role, changed) || isVacated;
  }

  #admit({ constraint }: Statement, { profile, gain, lose }: Prospect): Effort {
    if (!constraint) return NONE;
    const guess = this.#isHopeful ? NONE : ENDLESS;
    return constraint.negated
      ? weigh(constraint.expression, (role) => lose[role] ?? (profile.fresh ? NONE : guess), 'or')
      : weigh(constraint.expression, (role) => gain[role] ?? guess, 'and');
  }
}

/** True is a proof that, from the focus's real state, one of `goals` can never be held. */
export function isRuledOut(focus: Focus, goals: readonly RoleId[]): boolean {
  const cast = focus.cast.map(({ profile }) => profile);
  return sum(goals.map(new Draft(focus, cast, true).call)) === ENDLESS;
}

function lower(efforts: Effort[], role: RoleId, effort: Effort): boolean {
  const isLower = effort.steps < (efforts[role] ?? ENDLESS).steps;
  if (isLower) efforts[role] = effort;
  return isLower;
}
