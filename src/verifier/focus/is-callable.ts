import { satisfies } from '../../language/expression.ts';
import type { Party } from '../../language/policy.ts';
import type { Move, Outlook } from './profile.ts';

/** Whether a walk may make the move, with the parties that pass `has` there to call it. */
export function isCallable(
  { party, bloc, op, guessed, endorsers }: Move,
  has: (party: Party) => boolean,
  outlook: Outlook,
): boolean {
  if (guessed && outlook === 'certain') return false;
  if (!bloc) return has(party) && (!endorsers || satisfies(endorsers, has));
  // Which members have voted is not known. It may take all of them to settle the bloc's part, or just one more.
  if (outlook === 'certain') return bloc.members.every(has);
  if (bloc.inside && outlook !== 'counted') return bloc.members.some(has);
  return op === 'accept' ? satisfies(bloc.voters, has) : !satisfies(bloc.voters, (member) => !has(member));
}
