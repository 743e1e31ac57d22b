import { Hourglass } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { getStatement, labelRole, type Party } from '../../../language/policy.ts';
import type { Actor, CaseState, PendingRequest } from '../../../lifecycle/case-state.ts';
import { countQuorums, countThreshold, describeBallot } from '../../../lifecycle/describe-ballot.ts';
import { labelParty } from '../../../lifecycle/describe-operation.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Person } from '../../wallet/person.tsx';
import { useDeployment } from '../deployment/use-deployment.ts';
import { writeTime, writeTimeLeft } from '../write-time.ts';

interface BallotProps {
  readonly state: CaseState;
  /** Whom the request is about. */
  readonly actor: Actor;
  readonly request: PendingRequest;
}

/** How a pending request stands: who asked, who has voted, whose votes would settle it, and by when. */
export function Ballot({ state, actor, request }: BallotProps): ReactElement {
  const { policy } = useDeployment().contract;
  const concerned = useNames().nameActor(actor);
  const label = (party: Party): string => labelParty(policy, party, concerned);
  const tell = (what: string, parties: readonly Party[]): string =>
    parties.length > 0 ? `${what} by ${parties.map(label).join(', ')}. ` : '';
  return (
    <div className="muted ballot">
      <p>
        {tell('Requested', [getStatement(policy, request.statement).requester])}
        {tell('Accepted', request.accepted)}
        {tell('Rejected', request.rejected)}
        {describeBallot(policy, state, request, label)}
      </p>
      <Tally state={state} request={request} />
      <TimeLeft state={state} request={request} />
    </div>
  );
}

/** "2 of 4 accepted", for a request that is settled by a count. */
export function Tally({ state, request }: Omit<BallotProps, 'actor'>): ReactElement {
  const { policy } = useDeployment().contract;
  const threshold = countThreshold(policy, state, request);
  return (
    <>
      {threshold && <Count {...threshold} />}
      {countQuorums(policy, state, request).map(({ role, needed, accepted, rejected }) => (
        <div key={`${role} ${needed}`} className="row tally">
          <Count accepted={accepted.length} needed={needed} />
          as {labelRole(policy, role)}
          {accepted.length > 0 && <People intro="by" actors={accepted} />}
          {rejected.length > 0 && <People intro="· rejected by" actors={rejected} />}
        </div>
      ))}
    </>
  );
}

function Count({ accepted, needed }: { readonly accepted: number; readonly needed: number }): ReactElement {
  return (
    <strong className="count">
      <span className="count-bar" style={{ backgroundSize: `${(100 * accepted) / needed}%` }} />
      {accepted} of {needed} accepted{' '}
    </strong>
  );
}

function People({ intro, actors }: { readonly intro: string; readonly actors: readonly Actor[] }): ReactElement {
  return (
    <>
      {` ${intro}`}
      {actors.map((actor) => (
        <Fragment key={actor}>
          {' '}
          <Person actor={actor} />
        </Fragment>
      ))}
    </>
  );
}

/** By the chain's clock, which the state carries. */
export function TimeLeft({ state, request: { deadline } }: Omit<BallotProps, 'actor'>): ReactElement | undefined {
  if (deadline === undefined) return undefined;
  return (
    <p className="time-left">
      <Hourglass aria-hidden />
      <span>
        <strong>{writeTimeLeft(deadline - (state.time ?? 0))} left</strong>, until {writeTime(deadline)}
      </span>
    </p>
  );
}
