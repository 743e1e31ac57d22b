import { type ReactElement, useMemo } from 'react';
import type { TimelineEntry } from '../../chain/timeline.ts';
import { joinWords } from '../../language/join-words.ts';
import { labelRole } from '../../language/policy.ts';
import { type CaseState, holds, isComplete, listActors } from '../../lifecycle/case-state.ts';
import { describeRequest } from '../../lifecycle/describe-operation.ts';
import { useDeployment } from '../cases/deployment/use-deployment.ts';
import { writeTime } from '../cases/write-time.ts';
import { useNames } from '../wallet/address-names.ts';
import { Card } from '../widgets/card.tsx';
import { Notice } from '../widgets/notice.tsx';
import type { Tone } from '../widgets/tone.ts';
import { type Fate, listOwnRequests, type OwnRequest } from './list-own-requests.ts';

type Timeline = readonly TimelineEntry[] | undefined;

const MOST_OUTCOMES = 2;
const MOST_ROLES = 8;

const FATES: Record<Fate, { readonly tone: Tone; readonly words: string }> = {
  pending: { tone: 'info', words: 'waits for other votes' },
  passed: { tone: 'success', words: 'went through' },
  failed: { tone: 'neutral', words: 'did not go through' },
  withdrawn: { tone: 'neutral', words: 'was withdrawn' },
  expired: { tone: 'warning', words: 'expired' },
};

/** Why no vote waits for the account, and what to do about it. */
export function NothingAsked({
  state,
  timeline,
}: {
  readonly state: CaseState;
  readonly timeline: Timeline;
}): ReactElement {
  const { contract, session, canSign } = useDeployment();
  const { policy } = contract;
  const { account } = session;
  const roles = policy.roles.filter(({ id }) => holds(state, id, account)).map(({ id }) => labelRole(policy, id));
  const isNamed = listActors(state).includes(account) || timeline?.some(({ actor }) => actor === account);
  return (
    <>
      <Outcomes timeline={timeline} />
      <Card title={isNamed ? 'No vote waits for you now' : 'This account has no part in the case'}>
        {isNamed ? (
          <p>
            {roles.length > 0 ? `You are ${joinWords(roles, 'and', MOST_ROLES)}.` : 'You hold no role.'}{' '}
            {isComplete(policy, state) && 'The case has everyone that it needs. '}A new request will show here, but
            nothing alerts you to it: keep the link.
          </p>
        ) : (
          <p>
            If you were invited under another address, choose that account in your wallet. If not, give this address to
            whoever invited you:
            <code className="whole-address">{account}</code>
          </p>
        )}
        {canSign && !timeline && (
          <p className="muted">A request that has passed its deadline is gone. Whoever made it can make it again.</p>
        )}
      </Card>
    </>
  );
}

/** What became of the last requests that the account had a vote on. */
export function Outcomes({
  timeline,
  onlyMissed,
}: {
  readonly timeline: Timeline;
  readonly onlyMissed?: boolean;
}): ReactElement[] {
  const { contract, session } = useDeployment();
  const requests = useMemo(
    () => (timeline ? listOwnRequests(contract.policy, timeline, session.account) : []),
    [contract.policy, timeline, session.account],
  );
  return requests
    .slice(0, MOST_OUTCOMES)
    .filter((request) => !onlyMissed || isMissed(request))
    .map((request) => <Outcome key={`${request.role} ${request.actor}`} request={request} />);
}

function isMissed({ fate, answer }: OwnRequest): boolean {
  return fate === 'expired' && !answer;
}

function Outcome({ request }: { readonly request: OwnRequest }): ReactElement {
  const { contract, session } = useDeployment();
  const { nameActor } = useNames();
  const { verb, fate, answer, time } = request;
  const name = (actor: string): string => `${nameActor(actor)}${actor === session.account ? ' (you)' : ''}`;
  const subject = describeRequest(contract.policy, verb, request, name).replace('the', 'The');
  const unanswered = isMissed(request) ? 'The time to answer has run out' : 'Your answer is no longer needed';
  return (
    <Notice tone={FATES[fate].tone} title={answer ? `You ${answer}ed` : unanswered}>
      {subject} {FATES[fate].words}
      {fate !== 'pending' && ` on ${writeTime(time)}`}.
      {fate === 'expired' && ' Ask whoever invited you to make the request again: this link will still work.'}
    </Notice>
  );
}
