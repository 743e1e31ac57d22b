import { replayHistory, type TimelineEntry } from '../../chain/timeline.ts';
import type { Policy, Verb } from '../../language/policy.ts';
import type { Actor } from '../../lifecycle/case-state.ts';
import { listVotes } from '../../lifecycle/list-offers.ts';
import { AFTER } from '../../lifecycle/settle-request.ts';

export type Fate = 'pending' | 'passed' | 'failed' | 'withdrawn' | 'expired';

/** A request that an account has answered, or that ended while it still could have. */
export interface OwnRequest extends Pick<TimelineEntry, 'role' | 'actor' | 'time'> {
  readonly verb: Verb;
  readonly fate: Fate;
  readonly answer?: 'accept' | 'reject';
}

/** Each costs a replay of the case. */
const MOST_LOOKED_AT = 30;

/** Of a whole timeline, the newest first. A request that has been made again is left out. */
export function listOwnRequests(policy: Policy, timeline: readonly TimelineEntry[], account: Actor): OwnRequest[] {
  const latest = new Map<string, { entry: TimelineEntry; index: number; answer?: OwnRequest['answer'] }>();
  for (const [index, entry] of timeline.entries()) {
    const { op, by, verb } = entry;
    const key = `${entry.role} ${entry.actor}`;
    const earlier = op === verb ? undefined : latest.get(key)?.answer;
    latest.set(key, { entry, index, answer: by === account && (op === 'accept' || op === 'reject') ? op : earlier });
  }

  const newest = [...latest.values()].sort((a, b) => b.index - a.index).slice(0, MOST_LOOKED_AT);
  return newest.flatMap(({ entry, index, answer }) => {
    const { op, verb, role, actor, time } = entry;
    if (!verb || op === verb) return [];
    const fate = tellFate(entry, verb);
    const couldVote = (): boolean => {
      const before = replayHistory(policy, timeline.slice(0, index), op === 'expire' ? time - 1 : time);
      return listVotes(policy, before, account).some((vote) => vote.role === role && vote.actor === actor);
    };
    return answer || (fate !== 'pending' && couldVote()) ? [{ verb, role, actor, time, fate, answer }] : [];
  });
}

function tellFate({ op, result }: TimelineEntry, verb: Verb): Fate {
  if (op === 'expire') return 'expired';
  if (op === 'withdraw') return 'withdrawn';
  if (result === AFTER[verb].pending) return 'pending';
  return result === AFTER[verb].passed ? 'passed' : 'failed';
}
