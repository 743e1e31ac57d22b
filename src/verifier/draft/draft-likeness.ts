import type { Party, RoleId } from '../../language/policy.ts';
import type { Focus } from '../focus/focus.ts';
import { type Profile, type Request, type Standing, standingOf } from '../focus/profile.ts';
import { listDeciders } from '../rules.ts';
import type { Draft, Prospect } from './draft.ts';
import { both, type Effort, least, NONE, step, sum } from './effort.ts';

/** States in which some actor has the roles and the requests of each of `actors`, and nobody holds an `absent` role. */
export interface Likeness {
  readonly actors: readonly Profile[];
  readonly absent: readonly RoleId[];
  /** Whether such an actor must also hold no other role. */
  readonly isStrict: boolean;
}

/** What it takes to come to one of those states. */
export function draftLikeness(focus: Focus, draft: Draft, { actors, absent, isStrict }: Likeness): Effort {
  const matchRequest = (prospect: Prospect, wanted: Request): Effort => {
    const { profile, gain, lose } = prospect;
    const { statement } = wanted;
    const { role, verb } = statement;
    const { request } = standingOf(profile, role);
    if (request === wanted) return NONE;
    const callVoters = (voters: readonly Party[]): Effort =>
      sum(voters.filter((voter) => !focus.listVoters(wanted).includes(voter)).map(draft.call));
    if (request?.statement === statement) return step(profile, role, callVoters(focus.listVoters(request)));
    const ready = both(
      request ? draft.settle(profile, request) : NONE,
      (verb === 'release' ? gain : lose)[role] as Effort,
    );
    return step(profile, role, sum([ready, draft.request(statement, prospect), callVoters(listDeciders(statement))]));
  };

  const match = (prospect: Prospect, { circle, standings }: Profile): Effort =>
    sum(
      circle.roles.map((role, place) => {
        const { state, request } = standings[place] as Standing;
        if (request) return matchRequest(prospect, request);
        if (state === 'bound') return prospect.gain[role] as Effort;
        return isStrict ? (prospect.lose[role] as Effort) : NONE;
      }),
    );

  const { prospects } = draft;
  return sum([
    ...actors.map((actor) =>
      least(prospects.filter(({ profile }) => profile.circle === actor.circle).map((each) => match(each, actor))),
    ),
    ...prospects.flatMap(({ lose }) => absent.map((role) => lose[role] ?? NONE)),
  ]);
}
