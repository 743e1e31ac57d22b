import { UserRound } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { ChainCase } from '../../../chain/read-case.ts';
import { type CaseState, isComplete, listActors, listHolders } from '../../../lifecycle/case-state.ts';
import { describeOffers } from '../../../lifecycle/describe-offers.ts';
import { findWhoCanAct } from '../../../lifecycle/find-who-can-act.ts';
import { isRequestOffer, NEWCOMER } from '../../../lifecycle/list-offers.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Person } from '../../wallet/person.tsx';
import { actAs } from '../../wallet/sandbox-session.ts';
import { Button } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';
import { RequestButton } from './request-button.tsx';
import { StuckNotice } from './stuck-notice.tsx';

const MOST_REQUESTS = 5;

/** Says so when a case has all its roles, or never can have. */
export function CaseEnding({ state }: { readonly state: CaseState }): ReactElement {
  const { contract, session, isSandbox } = useDeployment();
  const { policy } = contract;
  const me = session.account;
  const hasNoMoves = useMemo(() => findWhoCanAct(policy, state, me, NEWCOMER).actors.length === 0, [policy, state, me]);
  if (!isComplete(policy, state)) return <StuckNotice policy={policy} state={state} hasNoMoves={hasNoMoves} />;
  const hasAll = policy.roles.every(({ id }) => listHolders(state, id).length > 0);
  return (
    <Notice tone="success" title={hasAll ? 'Every role is bound' : 'Every required role is bound'}>
      The case has everyone that it needs.
      {isSandbox && ' To run one with other companies, choose Wallet above and deploy the same policy there.'}
    </Notice>
  );
}

interface WhoCanActProps {
  readonly chainCase: ChainCase;
  readonly title?: string;
}

/** Who can bring the case forward. */
export function WhoCanAct({ chainCase, title = 'Who can act now' }: WhoCanActProps): ReactElement | undefined {
  const { contract, session, isSandbox, packet } = useDeployment();
  const { known, nameActor } = useNames();
  const { policy } = contract;
  const { state } = chainCase;
  const me = session.account;
  const { isForward, actors, unlisted } = useMemo(
    () => findWhoCanAct(policy, state, me, NEWCOMER),
    [policy, state, me],
  );
  if (!isForward && isComplete(policy, state)) return undefined;

  const mine = actors.find(({ actor }) => actor === me)?.offers ?? [];
  const requests = mine.filter(isRequestOffer);
  const others = actors.filter(({ actor }) => actor !== me);
  if (requests.length + others.length === 0) return undefined;
  const cast = listActors(state);
  const bystander = [...known.keys()].find((actor) => actor !== me && !cast.includes(actor));
  return (
    <Card title={title}>
      {!isForward && <p className="muted">No vote can be cast and no empty role filled. Only this is possible:</p>}
      <ul className="lines">
        {requests.slice(0, MOST_REQUESTS).map((request, index) => (
          <li key={`${request.kind} ${request.as} ${request.role} ${request.actor}`}>
            <div className="lines-text">
              <Person actor={me} /> can {describeOffers(policy, [request], nameActor)}
            </div>
            <RequestButton
              chainCase={chainCase}
              offer={request}
              isPrimary={!packet && index === 0 && mine[0] === request}
            />
          </li>
        ))}
        {requests.length > MOST_REQUESTS && (
          <li className="muted">You can make {requests.length - MOST_REQUESTS} more under Roles, below.</li>
        )}
        {others.map(({ actor, offers }, index) => {
          const player = actor === NEWCOMER ? bystander : actor;
          return (
            <li key={actor}>
              <div className="lines-text">
                {actor === NEWCOMER ? <strong>Anyone</strong> : <Person actor={actor} />} can{' '}
                {describeOffers(policy, offers, nameActor)}
              </div>
              {isSandbox && player && known.has(player) && (
                <Button
                  small
                  variant={index === 0 && mine.length === 0 ? 'primary' : 'plain'}
                  icon={UserRound}
                  onClick={() => actAs(player)}
                >
                  Act as {nameActor(player)}
                </Button>
              )}
            </li>
          );
        })}
        {unlisted > 0 && <li className="muted">So can {unlisted} more with the same roles.</li>}
      </ul>
    </Card>
  );
}
